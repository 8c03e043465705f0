package generic

import "strings"

// firstReleased holds the built-ins that yield, and that the first release
// already had. Programs may count on their system methods, so these stay in
// sight. The list never grows: a later built-in would surprise an older program.
var firstReleased = strings.Fields(`
	atan2 bisector-defuzzify bload-facts bsave-facts call chdir clear-error constructs-to-c constructs-to-go
	deftemplate-slot-allowed-values deftemplate-slot-cardinality deftemplate-slot-default-value
	deftemplate-slot-defaultp deftemplate-slot-existp deftemplate-slot-facet-existp deftemplate-slot-facet-value
	deftemplate-slot-multip deftemplate-slot-names deftemplate-slot-range deftemplate-slot-singlep
	deftemplate-slot-types difference$ external-addressp fact-addressp fact-index-to-fact flush funcall fuzzify
	fuzzy* fuzzy+ fuzzy- fuzzy-alpha-cut fuzzy-less fuzzy-necessity fuzzy-possibility fuzzy-similarity fuzzy/
	get-beta-memory-resizing get-char get-class-defaults-mode get-error get-explain get-fuzzy-t-norm get-region
	gm-time help intersection$ join-activity join-activity-reset largest-maximum-defuzzify local-time new
	operating-system plot-fuzzy-terms ppfact print println put-char read-number rewind save-fuzzy-plot seek
	set-beta-memory-resizing set-class-defaults-mode set-error set-explain set-fuzzy-t-norm set-locale
	slot-allowed-classes smallest-maximum-defuzzify str-byte-length str-replace string-to-field tell timer timetag
	unget-char union$ void why why-not`)

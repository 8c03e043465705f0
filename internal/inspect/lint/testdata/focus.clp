; Two modules give the focus only to each other.
(defmodule MAIN (export ?ALL))
(deffacts s (x))
(defmodule A (import MAIN ?ALL)) ;! FUZZYCHECK17 nothing gives A the focus
(defrule a (x) => (focus B))
(defmodule B (import MAIN ?ALL)) ;! FUZZYCHECK17 nothing gives B the focus
(defrule b (x) => (focus A))
(clear)

; The rule that was meant for MAIN belongs to the last module.
(defmodule MAIN (export ?ALL))
(deffacts s (x))
(defmodule A (import MAIN ?ALL)) ;! FUZZYCHECK17 name it MAIN::start
(defrule a (x) => )
(defmodule B (import MAIN ?ALL)) ;! FUZZYCHECK17 name it MAIN::start
(defrule b (x) => )
(defrule start => (focus A B))
(clear)

; The program starts with a rule, and has no facts.
(defmodule MAIN (export ?ALL))
(defrule hi => (printout t hi))
(defmodule A (import MAIN ?ALL)) ;! FUZZYCHECK17 nothing gives A the focus
(defrule a => (printout t a))
(clear)

; A module is missing from the list of phases.
(defmodule MAIN (export ?ALL))
(deffacts s (phases A B))
(defrule next ?f <- (phases ?n $?r) => (retract ?f) (assert (phases ?r)) (focus ?n))
(defmodule A (import MAIN ?ALL))
(defrule a => )
(defmodule B (import MAIN ?ALL))
(defrule b => )
(defmodule C (import MAIN ?ALL)) ;! FUZZYCHECK17 nothing gives C the focus
(defrule c => )
(clear)

; The reset comes second.
(defmodule MAIN (export ?ALL))
(deffacts s (x))
(defmodule A (import MAIN ?ALL))
(defrule a (x) => )
(focus A) ;! FUZZYCHECK17 this has no effect
(reset)
(run)
(clear)

; A module asserts facts of its own template, but not the one that it waits for.
(defmodule MAIN (export ?ALL))
(defrule go => (focus A B))
(defmodule A (import MAIN ?ALL))
(defrule a => (assert (cause wet)))
(defmodule B (import MAIN ?ALL))
(defrule b (cause wet) => (assert (cause rot))) ;! FUZZYCHECK4 this never sees the facts of cause that are asserted in A, since each module has its own template
(clear)

; A deftemplate was copied in place of being imported.
(defmodule MAIN (export ?ALL))
(defrule go => (focus A B))
(defmodule A (import MAIN ?ALL))
(deftemplate cause (slot n))
(defrule a => (assert (cause (n wet))))
(defmodule B (import MAIN ?ALL))
(deftemplate cause (slot n))
(defrule b (cause (n wet)) =>) ;! FUZZYCHECK4 this never sees the facts of cause that are asserted in A, since each module has its own template
(clear)

; The rest are correct. The focus is given indirectly.
(defmodule MAIN (export ?ALL))
(deffacts s (x))
(defmodule A (import MAIN ?ALL))
(defrule a (x) => )
(defrule MAIN::go => (funcall focus A))
(clear)

; The user chooses the module.
(defmodule MAIN (export ?ALL))
(deffacts s (x))
(deffunction go (?m) (reset) (focus ?m) (run))
(defmodule A (import MAIN ?ALL))
(defrule a (x) => )
(defmodule B (import MAIN ?ALL))
(defrule b (x) => )
(go A)
(clear)

; Something looks at the focus before the reset.
(defmodule MAIN (export ?ALL))
(deffacts s (x))
(defmodule A (import MAIN ?ALL))
(defrule a (x) => )
(reset)
(focus A)
(agenda)
(reset)
(focus A)
(run)
(clear)

; Each module has control facts of its own.
(defmodule MAIN (export ?ALL))
(defrule go => (focus A B))
(defmodule A (import MAIN ?ALL))
(defrule a => (assert (step 1) (done a)))
(defmodule B (import MAIN ?ALL))
(defrule b (not (done b)) => (assert (done b) (step 2)))
(defrule c (step 2) =>)

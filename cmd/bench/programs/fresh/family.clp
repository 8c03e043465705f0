; Works out who is related to whom in a large family tree.
(deftemplate person (slot id) (slot sex) (slot born))
(deftemplate parent (slot of) (slot is))

(defrule sibling
   (parent (of ?a) (is ?p))
   (parent (of ?b&~?a) (is ?p))
   =>
   (assert (sibling ?a ?b)))

(defrule cousin
   (parent (of ?a) (is ?p))
   (sibling ?p ?q)
   (parent (of ?b) (is ?q))
   (test (< ?a ?b))
   =>
   (assert (cousin ?a ?b)))

(defrule aunt
   (parent (of ?child) (is ?p))
   (sibling ?p ?a)
   (person (id ?a) (sex female))
   =>
   (assert (aunt ?a ?child)))

(defrule ancestor (parent (of ?c) (is ?p)) => (assert (ancestor ?p ?c)))

(defrule further-ancestor
   (ancestor ?a ?b)
   (parent (of ?c) (is ?b))
   =>
   (assert (ancestor ?a ?c)))

(defrule eldest
   (parent (of ?a) (is ?p))
   (person (id ?a) (born ?year))
   (not (and (sibling ?a ?b) (person (id ?b) (born ?other&:(< ?other ?year)))))
   =>
   (assert (heir ?p ?a)))

(deffunction main (?size)
   (reset)
   (loop-for-count (?id 2 ?size)
      (assert (person (id ?id) (sex (if (evenp (div ?id 2)) then female else male)) (born (mod (* ?id 37) 101)))
              (parent (of ?id) (is (div (+ ?id 1) 3)))))
   (run)
   (printout t "result " (length$ (get-fact-list)) crlf))

; Many rules: each is defined at run time, and watches one kind of offer.
(deftemplate offer (slot kind) (slot price) (slot seller))
(defglobal ?*alerts* = 0)

(deffunction main (?size)
   (loop-for-count (?i (* 20 ?size))
      (build (str-cat "(defrule watch" ?i " (offer (kind k" (mod ?i 300) ") (price ?p&:(< ?p " (mod ?i 97) ")) (seller ?s))"
                      " (not (banned ?s " (mod ?i 11) ")) => (bind ?*alerts* (+ ?*alerts* 1)))")))
   (reset)
   (loop-for-count (?i 40) (assert (banned ?i (mod ?i 11))))
   (loop-for-count (?i (* 500 ?size))
      (bind ?offer (assert (offer (kind (sym-cat k (mod (* ?i 7) 300))) (price (mod ?i 101)) (seller (mod ?i 50)))))
      (run)
      (retract ?offer))
   ?*alerts*)

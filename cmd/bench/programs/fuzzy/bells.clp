; Bell-shaped inputs against curved terms, with hedges in the conditions and the conclusions.
(deftemplate load 0 12 kg ((small (z 2 6)) (medium (pi 4 6)) (large (s 6 10))))
(deftemplate dirt 0 100 percent ((light (z 15 50)) (usual (pi 30 50)) (heavy (s 50 85))))
(deftemplate wash 0 120 minutes ((short (z 20 55)) (normal (pi 35 60)) (long (s 65 105))))
(defglobal ?*minutes* = 0.0)

(defrule rinse (load very small) (dirt light) => (assert (wash very short)))
(defrule quick (load somewhat small) (dirt not heavy) => (assert (wash short)))
(defrule soak (load small) (dirt heavy) => (assert (wash normal)))
(defrule daily (load medium) (dirt light or usual) => (assert (wash more-or-less normal)))
(defrule scrub (load medium) (dirt very heavy) => (assert (wash long)))
(defrule bulk (load large) (dirt somewhat light) => (assert (wash normal)))
(defrule full (load large) (dirt not light) => (assert (wash extremely long)))

(defrule start (declare (salience -1)) ?wash <- (wash ?) => (bind ?*minutes* (+ ?*minutes* (moment-defuzzify ?wash))))

(deffunction main (?size)
   (reset)
   (loop-for-count (?i (* 200 ?size))
      (assert (load (pi 0.6 (+ 6 (* 5 (sin ?i))))) (dirt (pi 8 (+ 50 (* 40 (cos (/ ?i 5)))))))
      (run)
      (retract *))
   (round ?*minutes*))

; The evaluator alone: calls, loops, integers and strings.
(deffunction steps (?n)
   (if (= ?n 1) then (return 0))
   (+ 1 (steps (if (evenp ?n) then (div ?n 2) else (+ (* 3 ?n) 1)))))

(deffunction main (?size)
   (bind ?digits 0)
   (loop-for-count (?n (* 200 ?size))
      (bind ?digits (+ ?digits (str-length (str-cat (steps ?n))))))
   ?digits)

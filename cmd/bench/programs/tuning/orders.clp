; Bulk facts: hashed joins, negation and modify over many orders.
(deftemplate customer (slot id) (slot tier) (slot spent (default 0)))
(deftemplate order (slot id) (slot customer) (slot amount) (slot state (default new)))
(deftemplate blocked (slot customer))

(defrule refuse
   ?o <- (order (state new) (customer ?c))
   (blocked (customer ?c))
   =>
   (modify ?o (state refused)))

(defrule accept
   ?o <- (order (state new) (customer ?c) (amount ?a))
   (not (blocked (customer ?c)))
   ?k <- (customer (id ?c) (spent ?s))
   =>
   (modify ?o (state accepted))
   (modify ?k (spent (+ ?s ?a))))

(defrule promote
   (declare (salience 10))
   ?k <- (customer (tier basic) (spent ?s&:(> ?s 1200)))
   =>
   (modify ?k (tier gold)))

(deffunction main (?orders)
   (reset)
   (bind ?customers (div ?orders 4))
   (loop-for-count (?i ?customers)
      (assert (customer (id ?i) (tier basic)))
      (if (= (mod ?i 17) 0) then (assert (blocked (customer ?i)))))
   (loop-for-count (?i ?orders)
      (assert (order (id ?i) (customer (+ 1 (mod (* ?i 7919) ?customers))) (amount (mod (* ?i 31) 601)))))
   (run)
   (printout t "result " (length$ (get-fact-list)) crlf))

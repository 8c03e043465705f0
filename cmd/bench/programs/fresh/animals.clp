; Identifies animals from their features, with rules that are kept as facts.
(deftemplate clue (slot feature) (slot value))
(deftemplate lore (multislot needs) (slot feature) (slot value))
(defglobal ?*named* = 0)

(deffacts zoology
   (lore (needs skin fur) (feature class) (value mammal))
   (lore (needs skin feathers) (feature class) (value bird))
   (lore (needs skin scales) (feature class) (value reptile))
   (lore (needs class mammal food meat) (feature order) (value hunter))
   (lore (needs class mammal food plants) (feature order) (value grazer))
   (lore (needs order hunter size large) (feature name) (value lion))
   (lore (needs order hunter size small home land) (feature name) (value weasel))
   (lore (needs order hunter size small home water) (feature name) (value otter))
   (lore (needs order grazer size large home water) (feature name) (value beaver))
   (lore (needs order grazer home land) (feature name) (value goat))
   (lore (needs class bird food meat home land) (feature name) (value owl))
   (lore (needs class bird home water) (feature name) (value duck))
   (lore (needs class reptile food meat size large) (feature name) (value crocodile))
   (lore (needs class reptile food plants) (feature name) (value tortoise)))

(defrule tick-off
   (clue (feature ?feature) (value ?value))
   ?lore <- (lore (needs ?feature ?value $?rest))
   =>
   (modify ?lore (needs ?rest)))

(defrule rule-out
   (declare (salience 10))
   (clue (feature ?feature) (value ?value))
   ?lore <- (lore (needs ?feature ~?value $?))
   =>
   (retract ?lore))

(defrule conclude
   ?lore <- (lore (needs) (feature ?feature) (value ?value))
   =>
   (retract ?lore)
   (assert (clue (feature ?feature) (value ?value))))

(defrule name-it
   (clue (feature name) (value ?name))
   =>
   (bind ?*named* (+ ?*named* (str-length ?name))))

(deffunction pick (?n $?choices) (nth$ (+ 1 (mod ?n (length$ ?choices))) ?choices))

(deffunction main (?size)
   (set-reset-globals FALSE)
   (loop-for-count (?i ?size)
      (reset)
      (assert (clue (feature skin) (value (pick ?i fur feathers scales)))
              (clue (feature food) (value (pick (div ?i 3) meat plants)))
              (clue (feature size) (value (pick (div ?i 6) small large)))
              (clue (feature home) (value (pick (div ?i 12) land water))))
      (run))
   (printout t "result " ?*named* crlf))

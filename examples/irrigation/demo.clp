; Uses the model irrigation.fis, which loads like any file of rules, for several beds.

(deftemplate bed (slot name) (slot moisture))

(deffacts garden
   (weather 28 20)
   (bed (name roses) (moisture 45))
   (bed (name beans) (moisture 27))
   (bed (name tomatoes) (moisture 9)))

(defrule measure "Gives the model one bed at a time."
   (declare (salience -20))
   (weather ?heat ?rain)
   ?bed <- (bed (name ?name) (moisture ?moisture))
   =>
   (retract ?bed)
   (assert (watering ?name))
   (fuzzify soil-moisture ?moisture)
   (fuzzify temperature ?heat)
   (fuzzify rain ?rain))

(defrule water "Waits for the rules of the model, and clears up after them."
   (declare (salience -10))
   ?watering <- (watering ?name)
   ?soil <- (soil-moisture ?)
   ?heat <- (temperature ?)
   ?rain <- (rain ?)
   ?minutes <- (minutes ?)
   =>
   (format t "Water the %s for %.0f minutes.%n" ?name (defuzzify minutes))
   (retract ?watering ?soil ?heat ?rain ?minutes))

(defrule invite
   (declare (salience -30))
   =>
   (printout t crlf "To draw the whole model, run fuzzyclips example irrigation --copy . and type at the prompt:" crlf
      "  (load irrigation/irrigation.fis)" crlf
      "  (save-surface-plot irrigation.png minutes soil-moisture temperature rain 20)" crlf))

; with-open-file opens a logical name, and may write a file that is loaded later.
(with-open-file ("made.clp" "my log" "w") (printout "my log" "(deffacts made (here))" crlf))
(load "made.clp")

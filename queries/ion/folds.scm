[
  (function_definition) (if_statement) (while_statement) (for_statement) (match_statement)
  (array) (substitution)
] @fold

; A clause takes in the next line's indentation.
([(case_clause) (else_if_clause) (else_clause)] @fold
  (#trim! @fold 0 0 1 1))

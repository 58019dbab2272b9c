; Where two patterns capture one node, the later one wins.
; @variable.assigned refines @variable, which a theme without it falls back to.

(identifier) @variable
(number) @number
(string) @string
(comment) @comment

(assignment target: (identifier) @variable.assigned)
(assignment target: (_ base: (identifier) @variable.assigned))
(for_statement target: (identifier) @variable.assigned)

(aspect_name) @property

((aspect_name) @property.builtin
  (#any-of? @property.builtin "nrow" "ncol"))

(function_definition
  name: (identifier) @function)

(call_expression
  function: (identifier) @function.call)

(filter
  name: (identifier) @function.builtin)

(parameters
  name: (identifier) @variable.parameter)

(end_label) @label

((end_label) @keyword
  (#any-of? @keyword "loop" "proc"))

(block_kind) @keyword

["begin" "end" "args:"] @keyword
"proc" @keyword.function
["loop" "from"] @keyword.repeat
"return" @keyword.return

(assignment
  keyword: _ @keyword)

(print_statement
  keyword: _ @function.builtin)

["=" "+=" "-=" "*=" "/=" "<-" "->" "<->" "+" "-" "*" "/" "..." "|"] @operator
(symbol) @operator

["(" ")" "[" "]" ".[" "[]" ".[]" "[,]" "<" ">"] @punctuation.bracket
["," "$"] @punctuation.delimiter

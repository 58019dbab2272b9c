; Where two patterns capture one node, the later one wins.
; @variable.assigned refines @variable, which a theme without it falls back to.

; Text

(comment) @comment

((source_file . (comment) @keyword.directive)
  (#match? @keyword.directive "^#!"))

(description) @comment.documentation

[(string) (raw_string)] @string

(assignment value: (word) @string)
(assignment value: (concatenation (word) @string))
(array (word) @string)
(array (concatenation (word) @string))
(brace_expansion (word) @string)

(number) @number

((word) @number
  (#match? @number "^[+-]?[0-9]+([.][0-9]+)?$"))

((word) @number
  (#match? @number "^(-?[0-9]+)?[.][.][.=]?-?[0-9]+$|^-?[0-9]+[.][.]$"))

((word) @boolean
  (#any-of? @boolean "true" "false"))

(case_clause
  pattern: (word) @character.special
  (#eq? @character.special "_"))

; Variables

[(identifier) (variable) (array_variable)] @variable

((variable) @variable.builtin
  (#any-of? @variable.builtin "$?" "$PID" "$UID" "$EUID" "$HOST" "$PWD" "$SWD" "$MWD"))

((array_variable) @variable.builtin
  (#eq? @variable.builtin "@args"))

(namespace) @module

(assignment target: (identifier) @variable.assigned)
(assignment target: (subscript value: (identifier) @variable.assigned))
(export_statement target: (identifier) @variable.assigned)
(for_statement target: (identifier) @variable.assigned)
(case_clause target: (identifier) @variable.assigned)
(environment_name) @variable.assigned

(function_definition target: (identifier) @variable.parameter)
(function_definition target: (subscript value: (identifier) @variable.parameter))

; Types

(type_identifier) @type

((type_identifier) @type.builtin
  (#any-of? @type.builtin "str" "bool" "int" "float"))

["hmap" "bmap"] @type.builtin

; Functions and commands

(function_definition name: (identifier) @function)

(command name: (word) @function.call)

(command
  name: (word) @function.builtin
  (#any-of? @function.builtin
    "alias" "cd" "drop" "echo" "eval" "exec" "exists" "exit" "false" "mapfile" "matches" "math" "read" "set" "source"
    "test" "true" "unalias"))

(method_name) @function.method.call

(call_expression function: (identifier) @function.builtin)

; Keywords

["let" "assign" "export" "time"] @keyword

(global_flag) @keyword.modifier

["and" "or" "not"] @keyword.operator

["if" "else" "match" "case"] @keyword.conditional
(if_statement "end" @keyword.conditional)
(match_statement "end" @keyword.conditional)

["for" "in" "while" (break_statement) (continue_statement)] @keyword.repeat
(for_statement "end" @keyword.repeat)
(while_statement "end" @keyword.repeat)

"fn" @keyword.function
(function_definition "end" @keyword.function)

"return" @keyword.return

; Operators and punctuation

[
  "=" "?=" "+=" "-=" "*=" "/=" "//=" "**=" "++=" "::=" "\\\\=" "++" "::" "\\\\"
  "&&" "||" "!" "|" "^|" "&|" "&" "&!" "@"
  ">" ">>" "^>" "^>>" "&>" "&>>" "<" "<<<"
  "+" "-" "*" "/" "%" "**" "^" "~" "<<"
] @operator

[":" ";" ","] @punctuation.delimiter

["(" ")" "[" "]" "{" "}"] @punctuation.bracket

["${" "@{" "$(" "@(" "$((" "))"] @punctuation.special
(braced_variable "}" @punctuation.special)
(substitution ")" @punctuation.special)

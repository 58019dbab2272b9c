; `$name` and `@name` are single tokens, so a tool that compares text resolves only `${name}` and arithmetic.

[(source_file) (function_definition) (for_statement) (case_clause) (block)] @local.scope

(function_definition name: (identifier) @local.definition.function
  (#set! definition.function.scope "parent"))

(function_definition target: (identifier) @local.definition.parameter)
(function_definition target: (subscript value: (identifier) @local.definition.parameter))

(assignment keyword: ["let" "export"] target: (identifier) @local.definition.var)
(for_statement target: (identifier) @local.definition.var)
(case_clause target: (identifier) @local.definition.var)

(assignment keyword: "assign" target: (identifier) @local.reference)
(assignment target: (subscript value: (identifier) @local.reference))

[(variable) (array_variable)] @local.reference

; With a namespace, the name skips the nearest definition.
(braced_variable operator: _ . name: (identifier) @local.reference)

(arithmetic (identifier) @local.reference)
(binary_expression (identifier) @local.reference)
(unary_expression (identifier) @local.reference)
(parenthesized_expression (identifier) @local.reference)
(call_expression value: (identifier) @local.reference)

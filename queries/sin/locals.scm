[(source_file) (function_definition) (function_declaration) (block)] @local.scope

(function_definition name: (identifier) @local.definition.function
  (#set! definition.function.scope "parent"))

(parameter target: (identifier) @local.definition.parameter)
(declaration target: (identifier) @local.definition.var)
(construction target: (identifier) @local.definition.var)

; Where two patterns define one node, the later one wins.
(struct_definition body: (block (declaration target: (identifier) @local.definition.field)))

(declaration
  type: (qualified_type (qualifier) @_qualifier)
  target: (identifier) @local.definition.constant
  (#eq? @_qualifier "const"))

(declaration
  target: (identifier) @local.definition.constant
  (qualifiers (qualifier) @_qualifier)
  (#eq? @_qualifier "const"))

(assignment target: (identifier) @local.reference)

; Not every identifier: the name of a member or an attribute refers to no variable.
(_ value: (identifier) @local.reference)
(_ function: (identifier) @local.reference)
(_ condition: (identifier) @local.reference)
(_ index: (identifier) @local.reference)
(_ length: (identifier) @local.reference)
(binary_expression (identifier) @local.reference)
(arguments (identifier) @local.reference)
(tuple (identifier) @local.reference)
(list (identifier) @local.reference)

[
  (source_file) (function_definition) (closure) (block)
  (loop_expression) (case_expression) (pattern_arm) (iter_arm)
] @local.scope

(function_definition name: (identifier) @local.definition.function
  (#set! definition.function.scope "parent"))

(constant target: (identifier) @local.definition.constant)
(constant_parameter target: (identifier) @local.definition.constant)

(declaration target: (identifier) @local.definition.var)
(loop_expression target: (identifier) @local.definition.var)
(iter_arm pattern: (identifier) @local.definition.var)
(tuple_pattern (identifier) @local.definition.var)
(array_pattern (identifier) @local.definition.var)
(object_pattern (identifier) @local.definition.var)
(rest_pattern (identifier) @local.definition.var)
(attribute_pattern pattern: (identifier) @local.definition.var)
(alias_pattern name: (identifier) @local.definition.var !alias)
(alias_pattern alias: (identifier) @local.definition.var)

; Where two patterns define one node, the later one wins.
(alias_pattern "mut" name: (identifier) @local.definition.var.mutable !alias)
(alias_pattern "mut" alias: (identifier) @local.definition.var.mutable)

(parameter target: (identifier) @local.definition.parameter)
(parameter target: (tuple_pattern (identifier) @local.definition.parameter))
(parameter target: (array_pattern (identifier) @local.definition.parameter))
(parameter target: (object_pattern (identifier) @local.definition.parameter))
(parameter target: (alias_pattern "mut" name: (identifier) @local.definition.parameter.mutable))
(parameter target: (_ (alias_pattern "mut" name: (identifier) @local.definition.parameter.mutable !alias)))

(assignment target: (identifier) @local.reference)

; Not every identifier: the name of a member or an argument refers to no variable.
(_ value: (identifier) @local.reference)
(_ condition: (identifier) @local.reference)
(_ index: (identifier) @local.reference)
(_ length: (identifier) @local.reference)
(binary_expression (identifier) @local.reference)
(parenthesized_expression (identifier) @local.reference)
(arguments (identifier) @local.reference)
(generic_arguments (identifier) @local.reference)
(tuple (identifier) @local.reference)
(array (identifier) @local.reference)
(block (identifier) @local.reference)
(closure body: (identifier) @local.reference)
(capture name: (identifier) @local.reference)

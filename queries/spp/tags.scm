(class_definition name: (type_identifier) @name) @definition.class
(type_alias name: (type_identifier) @name) @definition.type
(attribute target: (identifier) @name) @definition.field
(constant target: (identifier) @name) @definition.constant

(source_file (function_definition name: (identifier) @name) @definition.function)
(sup_definition body: (block (function_definition name: (identifier) @name) @definition.method))

(sup_definition type: [(type_identifier) @name (named_type name: (type_identifier) @name)]) @reference.implementation

(object_initializer type: [(type_identifier) @name (named_type name: (type_identifier) @name)]) @reference.class

(call_expression
  value: [
    (identifier) @name
    (path name: (identifier) @name)
    (static_member name: (identifier) @name)
    (member_expression name: (identifier) @name)
  ]) @reference.call

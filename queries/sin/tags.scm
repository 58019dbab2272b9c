(struct_definition name: (type_identifier) @name) @definition.class
(struct_definition body: (block (declaration target: (identifier) @name) @definition.field))

(source_file (function_definition name: (identifier) @name) @definition.function)
(struct_definition body: (block (function_definition name: (identifier) @name) @definition.method))
(function_definition name: (scoped_name name: (identifier) @name)) @definition.method

(construction type: (type_identifier) @name) @reference.class
(construct_expression type: (type_identifier) @name) @reference.class

(_
  function: [
    (identifier) @name
    (scoped_name name: (identifier) @name)
    (member_expression name: (identifier) @name)
  ]) @reference.call

(function_definition name: (identifier) @name) @definition.function

(command name: (word) @name) @reference.call

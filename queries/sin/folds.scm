[(block) (members) (list) (parameters) (arguments) (asm_statement) (comment)] @fold

[(function_definition) (for_statement) (block_statement)] @fold

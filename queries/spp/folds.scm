[(block) (class_body) (parameters) (arguments) (array) (tuple) (iter_expression) (comment)] @fold

(case_expression "of") @fold

/**
 * @file The nodes and fields that all languages share.
 *
 * An `assignment` writes values to targets. A `declaration` introduces a name
 * and may leave it without a value. Both use the fields `keyword`, `target`,
 * `type`, `operator` and `value`, so one query serves every language.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

/**
 * One or more `rule`s with `separator` between them.
 *
 * @param {RuleOrLiteral} rule
 * @param {RuleOrLiteral} [separator]
 * @returns {SeqRule}
 */
export function separated(rule, separator = ',') {
  return seq(rule, repeat(seq(separator, rule)));
}

/**
 * A bracketed, comma-separated list that may be empty or end in a comma.
 *
 * @param {string} open
 * @param {RuleOrLiteral} rule
 * @param {string} close
 * @returns {SeqRule}
 */
export function bracketed(open, rule, close) {
  return seq(open, optional(seq(separated(rule), optional(','))), close);
}

/**
 * @param {RuleOrLiteral} rule
 * @returns {FieldRule}
 */
export function keyword(rule) {
  return field('keyword', rule);
}

/**
 * @param {RuleOrLiteral} rule
 * @returns {FieldRule}
 */
export function target(rule) {
  return field('target', rule);
}

/**
 * @param {RuleOrLiteral} rule
 * @returns {FieldRule}
 */
export function value(rule) {
  return field('value', rule);
}

/**
 * @param {...string} spellings
 * @returns {FieldRule}
 */
export function operator(...spellings) {
  return field('operator', spellings.length === 1 ? spellings[0] : choice(...spellings));
}

/**
 * A colon and the type that follows it.
 *
 * @param {RuleOrLiteral} type
 * @param {RuleOrLiteral} [colon]
 * @returns {SeqRule}
 */
export function annotation(type, colon = ':') {
  return seq(colon, field('type', type));
}

/**
 * The body of an `assignment` node.
 *
 * @param {RuleOrLiteral} targets
 * @param {string[]} operators
 * @param {RuleOrLiteral} values
 * @returns {SeqRule}
 */
export function assignment(targets, operators, values) {
  return seq(targets, operator(...operators), values);
}

/**
 * The body of a `binary_expression` node. Every level associates to the left.
 *
 * @param {RuleOrLiteral} operand
 * @param {[number, string[]][]} levels each precedence with its operators
 * @returns {ChoiceRule}
 */
export function binaryExpression(operand, levels) {
  return choice(...levels.map(([level, spellings]) => prec.left(level, seq(
    field('left', operand),
    operator(...spellings),
    field('right', operand),
  ))));
}

/**
 * The body of a `unary_expression` node.
 *
 * @param {number} level
 * @param {string[]} spellings
 * @param {RuleOrLiteral} operand
 * @returns {Rule}
 */
export function unaryExpression(level, spellings, operand) {
  return prec(level, seq(operator(...spellings), value(operand)));
}

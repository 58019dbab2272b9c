/**
 * @file San, in the dialect of its article on assignment.
 *
 * Any expression parses as a target, so that the linter can say why it is none.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

import {
  assignment, binaryExpression, keyword, operator, separated, target, unaryExpression, value,
} from './assignment.js';

const PRECEDENCE = { name: -1, sum: 1, product: 2, sign: 3 };
const OUTPUT_KEYWORDS = ['print', 'put', 'emit'];

// A hyphen between name characters joins them.
const NAME = /[_\p{L}][_\p{L}0-9]*(-[_\p{L}0-9]+)*/u;
const SYMBOL = token(choice(...'!$%&()*+,-./:<=>?@[\\]^|~'));

/**
 * Arguments are separated by spaces, so a suffix must touch what it follows.
 *
 * @param {string | RegExp} pattern
 * @param {string} [spelling]
 * @returns {AliasRule}
 */
function suffix(pattern, spelling = String(pattern)) {
  return alias(token.immediate(pattern), spelling);
}

/**
 * One or more `rule`s, with commas or only spaces between them.
 *
 * @param {RuleOrLiteral} rule
 * @returns {SeqRule}
 */
function spaced(rule) {
  return separated(rule, optional(','));
}

/**
 * From the end of a block's first line to its last.
 *
 * @param {GrammarSymbols<string>} $
 * @returns {SeqRule}
 */
function body($) {
  return seq('\n', optional(field('body', $.block)), 'end', optional(alias($.identifier, $.end_label)));
}

export default grammar({
  name: 'san',

  extras: $ => [/[ \t\r]/, $.comment],

  // Where a comment ends depends on how its line ends.
  externals: $ => [$.comment, $._end_of_file],

  word: $ => $.identifier,

  inline: $ => [$._statement, $._expression, $._name, $._base, $._item],

  rules: {
    // The file and its blocks share their rules, so that statements can be reused when a block opens above them.
    source_file: $ => repeat(choice($._lines, $._paragraph)),

    block: $ => repeat1(choice($._lines, $._paragraph)),

    // An incremental parse never reuses a repetition, but it does reuse a node that begins and ends with a token.
    _paragraph: $ => prec.right(seq('\n', optional($._lines))),

    // With the line end first, nothing is left to reduce before a statement, so that too can be reused.
    _lines: $ => prec.right(seq($._statement, repeat(seq('\n', $._statement)), choice('\n', $._end_of_file))),

    _statement: $ => choice(
      $.assignment,
      $.function_definition,
      $.parameters,
      $.for_statement,
      $.block_statement,
      $.return_statement,
      $.print_statement,
      $.call_expression,
    ),

    assignment: ($) => {
      const [oneTarget, oneValue] = [target($._expression), value($._expression)];
      const [targets, values] = [separated(oneTarget), separated(oneValue)];
      return choice(
        assignment(targets, ['='], values),
        assignment(targets, ['+=', '-=', '*=', '/='], oneValue),
        assignment(oneTarget, ['<-'], values),
        seq(oneValue, operator('->'), targets),
        assignment(oneTarget, ['<->'], oneTarget),
        seq(keyword('set'), assignment(oneTarget, ['='], oneValue)),
      );
    },

    function_definition: $ => seq('begin', 'proc', field('name', $.identifier), body($)),

    parameters: $ => seq(alias(/args[ \t]*:/, 'args:'), optional(spaced(field('name', $.identifier)))),

    for_statement: $ => seq('begin', 'loop', target($.identifier), 'from', value($._expression), body($)),

    // San has more kinds of block than its articles describe, so their first lines are only tokens.
    block_statement: $ => seq(
      'begin',
      keyword(alias($.identifier, $.block_kind)),
      repeat(choice($.identifier, $.number, $.string, alias(SYMBOL, $.symbol))),
      body($),
    ),

    return_statement: $ => seq('return', optional(value($._expression))),

    print_statement: $ => seq(keyword(choice(...OUTPUT_KEYWORDS)), optional(spaced($._argument))),

    _expression: $ => choice(
      $._name,
      $.number,
      $.string,
      $.vector,
      $.table,
      $.index_expression,
      $.row,
      $.column,
      $.aspect,
      $.sequent,
      $.call_expression,
      $.parenthesized_expression,
      $.unary_expression,
      $.binary_expression,
    ),

    // Not inlined, so that `a - b` is one argument and never `a` and `-b`.
    _argument: $ => value($._expression),

    _name: $ => choice($.identifier, alias($._command_as_name, $.identifier)),

    _command_as_name: _ => prec(PRECEDENCE.name, choice('set', ...OUTPUT_KEYWORDS)),

    _base: $ => field('base', choice($._name, $.call_expression)),

    vector: $ => seq($._base, choice(suffix(/\[[ \t]*\]/, '[]'), suffix(/\.\[[ \t]*\]/, '.[]'))),

    table: $ => seq($._base, suffix(/\[[ \t]*,[ \t]*\]/, '[,]')),

    index_expression: ($) => {
      const index = field('index', $._expression);
      return seq($._base, choice(seq(suffix('['), index, optional(seq(',', index))), seq(suffix('.['), index)), ']');
    },

    row: $ => seq($._base, suffix('['), field('index', $._expression), ',', ']'),

    column: $ => seq($._base, suffix('['), ',', field('index', $._expression), ']'),

    // The article's Markdown spells `$` as `\$`.
    aspect: $ => seq($._base, suffix(/\\?\$/, '$'), field('name', alias(token.immediate(NAME), $.aspect_name))),

    sequent: $ => seq(
      '[',
      optional(seq($._item, repeat(choice(seq(',', $._item), value($.sequent))))),
      repeat($.filter),
      ']',
    ),

    _item: $ => value(choice($._expression, $.range)),

    range: $ => seq(field('left', $._expression), '...', field('right', $._expression)),

    filter: $ => seq('|', field('name', $.identifier), optional(spaced($._argument))),

    call_expression: $ => choice(
      seq('<', field('function', choice($._name, $.aspect)), optional(spaced($._argument)), '>'),
      seq(field('function', choice($._name, $.aspect)), suffix('('), optional(separated(value($._expression))), ')'),
    ),

    parenthesized_expression: $ => seq('(', value($._expression), ')'),

    unary_expression: $ => unaryExpression(PRECEDENCE.sign, ['-', '+'], $._expression),

    binary_expression: $ => binaryExpression($._expression, [
      [PRECEDENCE.sum, ['+', '-']],
      [PRECEDENCE.product, ['*', '/']],
    ]),

    identifier: _ => NAME,

    number: _ => /(\d+(\.\d+)?|\.\d+)([eE][+-]?\d+)?/,

    string: _ => token(choice(/<"[^>\n]*>/, /"[^"\n]*"/)),
  },
});

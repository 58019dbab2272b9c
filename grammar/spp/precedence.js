/**
 * @file How tightly each S++ construct binds.
 */

// @ts-check

export const PREC = {
  closure: -1,
  compound: 1,
  or: 2,
  and: 3,
  is: 4,
  comparison: 5,
  bitOr: 6,
  bitXor: 7,
  bitAnd: 8,
  shift: 9,
  sum: 10,
  product: 11,
  unary: 12,
  postfix: 13,
  arm: 14,
};

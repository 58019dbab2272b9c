// @ts-check
export { default } from '../../grammar/sin.js';

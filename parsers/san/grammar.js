// @ts-check
export { default } from '../../grammar/san.js';

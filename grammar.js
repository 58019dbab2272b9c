// @ts-check
export { default } from './grammar/ion.js';

// @ts-check
export { default } from '../../grammar/spp.js';

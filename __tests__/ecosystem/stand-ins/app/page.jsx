export { default } from '../Counter.mjs';

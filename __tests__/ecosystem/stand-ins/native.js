import { which } from './which.mjs';
import { which as whichRequired } from './required.cjs';

console.log(which, whichRequired);

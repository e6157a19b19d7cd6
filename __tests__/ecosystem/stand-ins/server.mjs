import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import Counter from './Counter.mjs';

console.log(renderToString(createElement(Counter)));

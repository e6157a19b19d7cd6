import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import Counter from './Counter.mjs';

createRoot(document.getElementById('root')).render(createElement(Counter));

import { fileURLToPath } from 'node:url';
import { api } from './api.mjs';

const source = (path) => fileURLToPath(new URL(`../src/${path}.ts`, import.meta.url));

export default {
  plugins: [api],
  resolve: {
    alias: [
      { find: /^hookdux$/, replacement: source('index') },
      { find: /^hookdux\/(.+)$/, replacement: source('$1') },
    ],
  },
};

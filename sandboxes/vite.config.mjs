import { fileURLToPath } from 'node:url';

const source = (path) => fileURLToPath(new URL(`../src/${path}.ts`, import.meta.url));

export default {
  resolve: {
    alias: [
      { find: /^hookdux$/, replacement: source('index') },
      { find: /^hookdux\/(.+)$/, replacement: source('$1') },
    ],
  },
};

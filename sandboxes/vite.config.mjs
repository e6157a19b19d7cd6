import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { api } from './api.mjs';

const source = (path) => fileURLToPath(new URL(`../src/${path}.ts`, import.meta.url));

/** Vite would answer `/cart` with the index, so that is sent on to `/cart/`. */
const finalSlash = {
  name: 'final-slash',
  configureServer(server) {
    server.middlewares.use((request, response, next) => {
      const [, name, query = ''] = /^\/([\w-]+)(\?.*)?$/.exec(request.url) ?? [];
      if (!name || !existsSync(new URL(`${name}/index.html`, import.meta.url))) return next();
      response.writeHead(302, { location: `/${name}/${query}` }).end();
    });
  },
};

export default {
  plugins: [api, finalSlash],
  resolve: {
    alias: [
      { find: /^hookdux$/, replacement: source('index') },
      { find: /^hookdux\/(.+)$/, replacement: source('$1') },
    ],
  },
};

// The sandboxes' data, served by the dev server so that they work offline.
const PRODUCTS = [
  { id: 1, name: 'Notebook', price: 4 },
  { id: 2, name: 'Fountain pen', price: 25 },
  { id: 3, name: 'Desk lamp', price: 40 },
  { id: 4, name: 'Pencil', price: 1 },
];

// Refusals come with status 200, since a browser logs any other as an error.
const routes = {
  '/products': (query) =>
    query.has('fail')
      ? { error: 'The server is busy.' }
      : {
          data: PRODUCTS.filter(({ name }) =>
            name.toLowerCase().includes((query.get('q') ?? '').toLowerCase()),
          ),
        },
  '/checkout': (query) =>
    Number(query.get('total')) > 50
      ? { error: 'Card declined: the limit is $50.' }
      : { data: true },
};

export const api = {
  name: 'sandbox-api',
  configureServer(server) {
    server.middlewares.use('/api', (request, response, next) => {
      const { pathname, searchParams } = new URL(request.url, 'http://localhost');
      if (!routes[pathname]) return next();
      setTimeout(() => response.end(JSON.stringify(routes[pathname](searchParams))), 300);
    });
  },
};

// The sandboxes' data, served by the dev server so that they work offline.
const PRODUCTS = [
  { id: 1, name: 'Notebook', price: 4 },
  { id: 2, name: 'Fountain pen', price: 25 },
  { id: 3, name: 'Desk lamp', price: 40 },
  { id: 4, name: 'Pencil', price: 1 },
];

const TICKETS = [
  { id: 1, subject: 'My lamp flickers' },
  { id: 2, subject: 'Where is my pen?' },
];

/** Each returns a status and a body. */
const routes = {
  '/products'(query) {
    if (query.has('fail')) return [503, { error: 'The server is busy.' }];
    const wanted = (query.get('q') ?? '').trim().toLowerCase();
    return [200, PRODUCTS.filter(({ name }) => name.toLowerCase().includes(wanted))];
  },
  '/checkout': (query) =>
    Number(query.get('total')) > 50
      ? [402, { error: 'Card declined: the limit is $50.' }]
      : [200, { isPaid: true }],
  '/tickets': () => [200, TICKETS],
  '/status': () => [200, `The customer was online at ${new Date().toLocaleTimeString()}.`],
  '/chat': (query) => [200, `Thank you, ${query.get('from')}.`],
};

export const api = {
  name: 'sandbox-api',
  configureServer(server) {
    server.middlewares.use('/api', (request, response, next) => {
      const { pathname, searchParams } = new URL(request.url, 'http://localhost');
      if (!routes[pathname]) return next();
      const [status, body] = routes[pathname](searchParams);
      const headers = { 'content-type': 'application/json' };
      setTimeout(() => response.writeHead(status, headers).end(JSON.stringify(body)), 300);
    });
  },
};

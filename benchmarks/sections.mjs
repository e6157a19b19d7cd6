// What `npm run bench` measures. A target is the least that the peer's cost over ours may be.
import { describeRecipe, sampleRecipes } from './recipes.mjs';

const LIBRARIES = ['react-redux', 'hookdux', 'Tracking'];

const each = (works, target) => Object.fromEntries(works.map((work) => [work, target]));
const connectTargets = (works) => ({ 'hookdux connect': each(works, 1.2) });

const both = (...names) =>
  ['useSelector', 'connect'].flatMap((api) => names.map((name) => `${name} ${api}`));

/** `works` gives, for each kind, the number of dispatches in a batch. */
function shape(title, names, name, works, options = {}) {
  const { size = 10_000, learning = 300, extraMounts = 0, weighs, ...rest } = options;
  const batches = Object.entries(works).flatMap((work) => Array(3).fill(['batch', ...work]));
  const cycle = (...middle) => [['mount'], ...middle, ['unmount']];
  const steps = [
    ...cycle(['learn', learning], ...batches),
    ...Array(extraMounts).fill(cycle()).flat(),
    ...(weighs ? cycle(['learn', learning], ['weigh']) : []),
  ];
  return { title, names, task: 'tree', args: [name, size], steps, ...rest };
}

/** A section of one shape, on each library with both APIs. */
function oneShape(title, name, works, options) {
  const targets = connectTargets(Object.keys(works));
  return [shape(title, both(...LIBRARIES), name, works, { rounds: 3, ...options, targets })];
}

function app(name, title, { apis = ['useSelector', 'connect'], rounds = 5, targets } = {}) {
  return {
    title,
    names: [...apis.flatMap((api) => LIBRARIES.map((library) => `${library} ${api}`)), 'reducer'],
    task: 'app',
    args: [name],
    steps: [['mount'], ...Array(6).fill(['batch', 50]), ['unmount']],
    rounds,
    targets,
  };
}

/** An app that is built from a recipe. The subjects take turns every ten dispatches. */
function generated(recipe) {
  return {
    title: describeRecipe(recipe),
    names: LIBRARIES.map((library) => `${library} useSelector`),
    task: 'app',
    args: [recipe],
    steps: [['mount'], ...Array(30).fill(['batch', 10]), ['unmount']],
    rounds: 2,
    seconds: 5,
  };
}

const frozenArray = { place: 'slice', layout: 'array', isFrozen: true, isInline: true };

/** A recipe that is written by hand. React Redux takes long over these, so there is one round. */
function oneRow(selector, readers, rows, rest) {
  const recipe = { ...frozenArray, action: 'edit', selector, readers, rows, ...rest };
  return { ...generated(recipe), rounds: 1 };
}

const search = (...args) => ({
  ...oneRow(...args),
  targets: { 'Tracking useSelector': { dispatch: 10 } },
});

/** Mounts 1,000 rows with one kind of selector, takes `steps`, and unmounts them. */
const withRows = (kind, ...steps) => [['prepare', kind], ...steps, ['unmount']];

export const sections = {
  generated: sampleRecipes(Number(process.env.SEED ?? 5), 40).map(generated),
  chosen: [
    search('find', 1000, 1000, { place: 'root' }),
    search('filter', 100, 3000),
    search('some', 1000, 1000),
    search('every', 1000, 1000),
    oneRow('includes', 1000, 1000),
    oneRow('large object', 20, 2000),
    oneRow('nested objects', 20, 2000),
    oneRow('key', 5000, 5000, { place: 'root', layout: 'table', action: 'insert or remove' }),
    oneRow('key', 1000, 1000, { action: 'unread, large' }),
  ],
  busy: [
    {
      title: 'When everything renders: 1,000 components with four selectors each, in CPU time',
      names: [...LIBRARIES, 'zustand'].map((name) => `${name} useSelector`),
      task: 'busy',
      steps: [
        ...withRows(
          'inline',
          ['render', 'mount'],
          ...Array(3).fill(['render', 'inline selectors', 10]),
          ...Array(3).fill(['dispatch', 'own value changes', 10]),
        ),
        ...withRows('constant', ['render'], ...Array(3).fill(['render', 'constant selectors', 10])),
        ...Array(3)
          .fill(withRows('inline', ['render', 'mount']))
          .flat(),
      ],
      isCpuTime: true,
      rounds: 2,
      launches: 6,
      showsMean: true,
      targets: {
        'hookdux useSelector': {
          ...each(['mount', 'inline selectors', 'own value changes', 'constant selectors'], 1),
          'geometric mean': 1.15,
        },
      },
    },
  ],
  apps: [
    app('entities', '5,000 rows by `selectById`; one changes'),
    app('samples', '5,000 rows of an array, each summing 48 samples; ten change'),
    app('find', '2,000 rows, each by `find`; one changes', { rounds: 1 }),
    app('churn', 'The same, with a tenth of the dispatches removing a row and a tenth adding one', {
      rounds: 1,
    }),
    app('typing', "Typing into one slice beside the first app's rows"),
    app('groups', '200 readers of a `createSelector` with an argument, over 600 entities'),
    app('selected', '5,000 rows compare their id with a selected id, which changes'),
    app('path', '3,000 readers of one field, while another in its slice changes', {
      rounds: 15,
    }),
    app('restless2', '1,000 rows all change on every second dispatch'),
    app('restless4', 'The same, on every fourth dispatch'),
    app('poll', 'A poll replaces 50 slices with equal values; 5,000 readers'),
    app('queries', '1,000 RTK Query hooks; one result changes', { apis: ['useSelector'] }),
  ],
  connect: [
    ['ancestor', 'Only a connected ancestor changes, above 1,000 connected rows'],
    ['list', 'Only the list changes: a row comes or goes among 1,000 connected rows'],
  ].map(([name, title]) =>
    app(name, title, { apis: ['connect'], targets: connectTargets(['dispatch']) }),
  ),
  slices: [
    shape(
      '10,000 components over 100 slices',
      [
        ...both(...LIBRARIES, 'ConcurrentProvider'),
        'zustand useSelector',
        'useState useSelector',
        'redhooks connect',
      ],
      'slices',
      { one: 10, unread: 10, all: 10 },
      {
        extraMounts: 1,
        weighs: true,
        rounds: 5,
        targets: connectTargets(['one', 'unread', 'all', 'mount']),
      },
    ),
  ],
  entities: oneShape('10,000 rows of one slice', 'entities', { one: 30, mixed: 300 }),
  tree: oneShape('10,000 nested components, 14 deep', 'tree', { one: 30, all: 10 }),
  reselect: oneShape('10,000 components with reselect selectors', 'reselect', { one: 30 }),
  burst: oneShape(
    '1,000 dispatches in one tick, 1,000 rows of one slice',
    'entities',
    { burst: 1 },
    { size: 1000, rounds: 9 },
  ),
  bare: [
    {
      title: '20,000 bare dispatches',
      names: ['redux', 'hookdux', 'drop-in'],
      task: 'bare',
      rounds: 101,
    },
  ],
  mutation: [1000, 10_000, 100_000].map((size) => ({
    title: `A dispatch in development, beside ${size.toLocaleString('en')} rows`,
    names: ['redux', 'hookdux'],
    task: 'mutation',
    args: [size],
    mode: 'development',
    rounds: 3,
    hasRatios: false,
  })),
  growth: [1000, 10_000, 100_000].map((size) =>
    shape(
      `Growth: ${size.toLocaleString('en')} components`,
      ['react-redux useSelector', ...both('hookdux', 'Tracking'), 'useState useSelector'],
      'slices',
      { unread: 50 },
      { size, rounds: 3, learning: 10 + size / 1000 },
    ),
  ),
  persist: [5, 50].map((megabytes) => ({
    title: `Saving a counter beside ${megabytes} MB, and an edit inside them`,
    names: ['redux-persist', 'hookdux', 'zustand'],
    task: 'saving',
    args: [megabytes],
    steps: [['open'], ['change', 3], ['edit', 3], ['tick', 500 + megabytes * 100], ['close']],
    rounds: 2,
  })),
  leaks: [
    {
      title: 'Heap gained in bytes, over 1,000 mounts and over 100,000 dispatches',
      names: both(...LIBRARIES),
      task: 'leaks',
      rounds: 3,
      hasRatios: false,
    },
  ],
};

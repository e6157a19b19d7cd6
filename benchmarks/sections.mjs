// What `npm run bench` measures. A target is the least that the peer's cost over ours may be.
import { describeRecipe, sampleRecipes } from './recipes.mjs';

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

/** A shape that tracking does not help, or not by design. */
function unhelped(title, name, works, options) {
  const all = (ratio) => Object.fromEntries(Object.keys(works).map((work) => [work, ratio]));
  const targets = {
    'hookdux useSelector': all(1),
    'hookdux connect': all(1),
    'drop-in useSelector': all(1),
    'drop-in connect': all(2),
  };
  return [
    shape(title, both('react-redux', 'hookdux', 'drop-in'), name, works, {
      rounds: 3,
      ...options,
      targets,
    }),
  ];
}

function app(name, title, target, { apis = ['useSelector', 'connect'], rounds = 5 } = {}) {
  const libraries = ['react-redux', 'hookdux', 'drop-in'];
  return {
    title,
    names: [...apis.flatMap((api) => libraries.map((library) => `${library} ${api}`)), 'reducer'],
    task: 'app',
    args: [name],
    steps: [['mount'], ...Array(6).fill(['batch', 50]), ['unmount']],
    rounds,
    targets: { 'hookdux useSelector': { dispatch: target } },
  };
}

/** An app that is built from a recipe. The subjects take turns every ten dispatches. */
function generated(recipe, target) {
  return {
    title: describeRecipe(recipe),
    names: ['react-redux useSelector', 'hookdux useSelector', 'drop-in useSelector'],
    task: 'app',
    args: [recipe],
    steps: [['mount'], ...Array(30).fill(['batch', 10]), ['unmount']],
    rounds: 2,
    seconds: 5,
    targets: { 'hookdux useSelector': { dispatch: target } },
  };
}

const frozenArray = { place: 'slice', layout: 'array', isFrozen: true, isInline: true };

/** A recipe that is written by hand. React Redux takes long over these, so there is one round. */
function oneRow(selector, readers, rows, target, rest) {
  const recipe = { ...frozenArray, action: 'edit', selector, readers, rows, ...rest };
  return {
    ...generated(recipe, target),
    names: both('react-redux', 'hookdux').slice(0, 2),
    rounds: 1,
  };
}

/** Mounts 1,000 rows with one kind of selector, takes `steps`, and unmounts them. */
const withRows = (kind, ...steps) => [['prepare', kind], ...steps, ['unmount']];

export const sections = {
  generated: sampleRecipes(Number(process.env.SEED ?? 5), 40).map((recipe) => generated(recipe)),
  chosen: [
    oneRow('find', 1000, 1000, 3, { place: 'root' }),
    oneRow('filter', 100, 3000, 3),
    oneRow('some', 1000, 1000, 3),
    oneRow('every', 1000, 1000, 3),
    oneRow('includes', 1000, 1000, 1),
    oneRow('large object', 20, 2000, 0.8),
    oneRow('nested objects', 20, 2000, 0.8),
    oneRow('key', 5000, 5000, 1, { place: 'root', layout: 'table', action: 'insert or remove' }),
    oneRow('key', 1000, 1000, 0.8, { action: 'unread, large' }),
  ],
  busy: [
    {
      title: 'When everything renders: 1,000 components with four selectors each, in CPU time',
      names: ['react-redux', 'hookdux', 'drop-in', 'zustand'].map((name) => `${name} useSelector`),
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
      targets: { 'hookdux useSelector': { mount: 1.3, 'geometric mean': 1.8 } },
    },
  ],
  apps: [
    app('entities', '5,000 rows by `selectById`; one changes', 4),
    app('samples', '5,000 rows of an array, each summing 48 samples; ten change', 3),
    app('find', '2,000 rows, each by `find`; one changes', 3, { rounds: 1 }),
    app(
      'churn',
      'The same, with a tenth of the dispatches removing a row and a tenth adding one',
      3,
      { rounds: 1 },
    ),
    app('typing', "Typing into one slice beside the first app's rows", 8),
    app('groups', '200 readers of a `createSelector` with an argument, over 600 entities', 0.95),
    app('selected', '5,000 rows compare their id with a selected id, which changes', 1),
    app('path', '3,000 readers of one field, while another in its slice changes', 1, {
      rounds: 15,
    }),
    app('restless2', '1,000 rows all change on every second dispatch', 1),
    app('restless4', 'The same, on every fourth dispatch', 1),
    app('poll', 'A poll replaces 50 slices with equal values; 5,000 readers', 0.9),
    app('queries', '1,000 RTK Query hooks; one result changes', 1, { apis: ['useSelector'] }),
  ],
  slices: [
    shape(
      '10,000 components over 100 slices',
      [
        ...both('react-redux', 'hookdux', 'drop-in', 'ConcurrentProvider'),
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
        targets: {
          'hookdux useSelector': {
            one: 3,
            unread: 20,
            all: 1.8,
            mount: 1,
            heap: 1.33,
            'learnt heap': 1.33,
          },
          'hookdux connect': { one: 10, unread: 50, all: 2, mount: 1.5, heap: 2, 'learnt heap': 1 },
          'ConcurrentProvider useSelector': { one: 0.8 },
          'ConcurrentProvider connect': { one: 1.5 },
        },
      },
    ),
  ],
  entities: unhelped('10,000 rows of one slice', 'entities', { one: 30, mixed: 300 }),
  tree: unhelped('10,000 nested components, 14 deep', 'tree', { one: 30, all: 10 }),
  reselect: unhelped('10,000 components with reselect selectors', 'reselect', { one: 30 }),
  burst: unhelped(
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
      targets: { hookdux: { bare: 1 }, 'drop-in': { bare: 1 } },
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
      ['react-redux useSelector', ...both('hookdux'), 'useState useSelector'],
      'slices',
      { unread: 50 },
      { size, rounds: 3, learning: 10 + size / 1000 },
    ),
  ),
  persist: [5, 50].map((megabytes) => ({
    title: `Saving a counter beside ${megabytes} MB`,
    names: ['redux-persist', 'hookdux', 'zustand'],
    task: 'saving',
    args: [megabytes],
    steps: [['open'], ['change', 3], ['tick', 500 + megabytes * 100], ['close']],
    rounds: 2,
  })),
  leaks: [
    {
      title: 'Heap gained in bytes, over 1,000 mounts and over 100,000 dispatches',
      names: both('react-redux', 'hookdux'),
      task: 'leaks',
      rounds: 3,
      hasRatios: false,
    },
  ],
};

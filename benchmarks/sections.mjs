// What `npm run bench` measures. A target is the least that the peer's cost over ours may be.
const both = (...names) =>
  ['useSelector', 'connect'].flatMap((api) => names.map((name) => `${name} ${api}`));

/** `works` gives, for each kind, the number of dispatches in a batch. */
function shape(title, names, name, works, { size = 10_000, extraMounts = 0, ...rest } = {}) {
  const batches = Object.entries(works).flatMap((work) => Array(3).fill(['batch', ...work]));
  const cycle = (...middle) => [['mount'], ...middle, ['unmount']];
  const steps = [...cycle(...batches), ...Array(extraMounts).fill(cycle()).flat()];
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
    shape(title, both('react-redux', 'hookdux', 'drop-in'), name, works, { ...options, targets }),
  ];
}

export const sections = {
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
        extraMounts: 2,
        targets: {
          'hookdux useSelector': { one: 3, unread: 20, all: 1.3, mount: 0.85, heap: 1.2 },
          'hookdux connect': { one: 10, unread: 50, all: 2, mount: 1.5, heap: 2 },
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
    { size: 1000, rounds: 21 },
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
  growth: [1000, 10_000, 100_000, 300_000].map((size) =>
    shape(
      `Growth: ${size.toLocaleString('en')} components`,
      ['react-redux useSelector', ...both('hookdux'), 'useState useSelector'],
      'slices',
      { unread: 50 },
      { size, rounds: 5 },
    ),
  ),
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

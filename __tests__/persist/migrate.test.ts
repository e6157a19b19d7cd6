import { fromReduxPersist } from 'hookdux/persist';
import { produce } from 'immer-9';
import { createMigrate } from 'redux-persist';
import { copyingHabits, habits } from './habits';
import { cells, memory, open, put, saved } from './support';

const reducers = cells({ steps: ['default'] });
const withStep = (state, step) => ({ ...state, steps: [...state.steps, step] });

async function upgrade(migrate) {
  const storage = memory(saved({ steps: [1] }, 1));
  const { store, errors, save } = open(storage, { version: 2, migrate }, reducers);
  await save();
  expect([store.getState(), storage.items, errors]).toEqual([
    { steps: [1, 2] },
    { app: saved({ steps: [1, 2] }, 2) },
    [],
  ]);
}

const ordinary = {
  'a migrate that gives createMigrate the versions itself': (state, version) =>
    createMigrate({ 2: (state) => withStep(state, 2) })(
      { ...state, _persist: { version } },
      2,
    ).then(({ steps }) => ({ steps })),
  'a plain migrate': (state, from) => (from < 2 ? withStep(state, 2) : state),
  'an async migrate': async (state, from) => (from < 2 ? withStep(state, 2) : state),
  'a migrate with Immer 9': (state, from) =>
    produce(state, (draft) => void (from < 2 && draft.steps.push(2))),
};

describe.each(Object.entries(ordinary))('%s', (_, migrate) => {
  it.each(Object.entries({ ...habits, ...copyingHabits }))(
    'is called once if it %s',
    async (_, wrap) => {
      const wrapped = jest.fn(wrap(migrate));
      await upgrade(wrapped);
      expect(wrapped.mock.calls).toEqual([[{ steps: [1] }, 1]]);
    },
  );
});

it('shows a schema only the saved keys', () =>
  upgrade((state) => {
    expect(Object.keys(state)).toEqual(['steps']);
    return withStep(state, 2);
  }));

describe('fromReduxPersist', () => {
  const steps = () => ({ 1: jest.fn(), 2: jest.fn((state) => withStep(state, 2)), 3: jest.fn() });

  it.each(Object.entries({ ...habits, ...copyingHabits }))(
    'runs each step once, in a function that %s',
    async (_, wrap) => {
      const migrations = steps();
      await upgrade(fromReduxPersist(wrap(createMigrate(migrations))));
      expect(Object.values(migrations).map((step) => step.mock.calls.length)).toEqual([0, 1, 0]);
    },
  );

  it.each(Object.entries(habits))(
    'runs the code after it once, in a function that %s',
    async (_, wrap) => {
      const storage = memory(saved({ steps: [1] }, 1));
      storage.items.notes = 'kept';
      const migrate = wrap(async (state, version) => {
        const migrated = await createMigrate(steps())(state, version);
        const notes = storage.getItem('notes');
        storage.removeItem('notes');
        return { ...migrated, notes };
      });
      const { errors, save } = open(
        storage,
        { version: 2, migrate: fromReduxPersist(migrate) },
        reducers,
      );
      await save();
      const text = saved({ steps: [1, 2], notes: 'kept' }, 2);
      expect([storage.items, errors]).toEqual([{ app: text }, []]);
    },
  );

  it('works in a function that waits first, and validates the result', () =>
    upgrade(
      fromReduxPersist(async (state, version) => {
        await null;
        const migrated = await createMigrate(steps())(state, version);
        if (migrated.steps.length < 2) throw new Error('invalid');
        return migrated;
      }),
    ));

  it('calls a function that takes a lock and races a timeout once, and to its end', async () => {
    const log = [];
    await upgrade(
      fromReduxPersist(async (state, version) => {
        log.push('lock');
        const timer = setTimeout(() => log.push('timeout'), 5);
        try {
          return await createMigrate(steps())(state, version);
        } finally {
          clearTimeout(timer);
          log.push('unlock');
        }
      }),
    );
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(log).toEqual(['lock', 'unlock']);
  });

  it.each([
    ['missing', (migrate) => migrate],
    [
      'missing, in a function that catches',
      (migrate) => async (state, from) => {
        try {
          return await migrate(state, from);
        } catch {
          return state;
        }
      },
    ],
    ['inside a wrapper', (migrate) => (state, from) => fromReduxPersist(migrate)(state, from)],
  ])('is named if it is %s, with no step run and the text left alone', async (_, wrap) => {
    const [text, migrations] = [saved({ steps: [1] }, 1), steps()];
    const storage = memory(text);
    const migrate = wrap(createMigrate(migrations));
    const { errors, save } = open(storage, { version: 2, migrate }, reducers);
    await save(put('steps', []));
    expect(Object.values(migrations).flatMap((step) => step.mock.calls)).toEqual([]);
    expect([storage.items, errors]).toEqual([
      { app: text },
      [expect.stringMatching(/fromReduxPersist/)],
    ]);
  });
});

it.each([
  saved({ steps: ['token'] }, 1),
  JSON.stringify({ steps: '["token"]', _persist: '{"version":1}' }),
])('starts afresh, with no backup, when a step returns nothing for %s', async (text) => {
  const storage = memory(text);
  const migrate = fromReduxPersist(createMigrate({ 2: () => undefined }));
  const { errors, save } = open(storage, { version: 2, migrate }, reducers);
  await save();
  expect([storage.items, errors]).toEqual([{ app: saved({ steps: ['default'] }, 2) }, []]);
});

it('applies once a migration for redux-persist that changes the state in place', () =>
  upgrade(
    fromReduxPersist(async (state) => {
      if (state._persist.version < 2) state.steps.push(2);
      return state;
    }),
  ));

it('keeps synchronous a migration for redux-persist that returns the state itself', () => {
  const migrate = fromReduxPersist(
    (state) => (state._persist.version < 2 && state.steps.push(2), state),
  );
  const { store } = open(memory(saved({ steps: [1] }, 1)), { version: 2, migrate }, reducers);
  expect(store.getState()).toEqual({ steps: [1, 2] });
});

it.each([[async (state) => state], [fromReduxPersist(createMigrate({ 2: (state) => state }))]])(
  'keeps a slice that is named then %#',
  async (migrate) => {
    const storage = memory(saved({ then: 1 }, 1));
    const { store, save } = open(storage, { version: 2, migrate }, cells({ then: 0 }));
    await save();
    expect(store.getState()).toEqual({ then: 1 });
  },
);

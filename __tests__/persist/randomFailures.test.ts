// No failure lasts longer than its cause, whatever the app's functions do. Any storage call may fail
// at any moment. Once the failures stop, the storage catches up with the store, and nothing is lost.
import fc from 'fast-check';
import { createStore } from 'hookdux';
import { fromReduxPersist, persist } from 'hookdux/persist';
import { produce } from 'immer-9';
import { createMigrate } from 'redux-persist';
import { habits } from './habits';
import {
  allowMissingFields,
  delayed,
  holdStoresUntilCollected,
  memory,
  saved,
  settle,
} from './support';
import { seedOr } from '../support/seed';

allowMissingFields();
beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const METHODS = ['getItem', 'setItem', 'removeItem'];
const list =
  (name) =>
  (state = [], { slice, item }) =>
    slice === name ? [...state, item] : state;
const reducers = {
  a: list('a'),
  b: list('b'),
  toasts: list('toasts'),
  // The saved `ui` has no `recent`, so a visit throws on it.
  ui: (ui = { recent: [] }, { type }) => (type === 'visit' ? { recent: [...ui.recent, 1] } : ui),
};
const push = (slice, item) => ({ type: 'push', slice, item });

const OLD = { a: ['saved'], b: ['saved'], ui: {} };
const NEW = { ...OLD, a: ['saved', 'migrated'] };
const texts = {
  none: undefined,
  corrupt: '{',
  current: saved(NEW, 1),
  older: saved(OLD, 0),
  imported: JSON.stringify({ a: '["saved"]', b: '["saved"]', ui: '{}', _persist: '{"version":0}' }),
};
const step = (state) => ({ ...state, a: [...state.a, 'migrated'] });
const migrations = {
  plain: (state, from) => (from < 1 ? step(state) : state),
  immer: (state, from) => produce(state, (draft) => void (from < 1 && draft.a.push('migrated'))),
  createMigrate: createMigrate({ 0: () => ({}), 1: step }),
  // Its side effect must meet only a state that has been upgraded.
  async wrapper(...args) {
    const state = await migrations.createMigrate(...args);
    seenByWrapper.push(state.a);
    return state;
  },
};
const seenByWrapper = [];

const habit = fc.constantFrom(...Object.keys(habits), 'dispatches');
const move = fc.record({
  kind: fc.constantFrom(
    ...'push push push visit break break fail mend wait wait flush empty corrupt'.split(' '),
    ...['clear', 'logout', 'focus'],
  ),
  method: fc.constantFrom(...METHODS),
  slice: fc.constantFrom('a', 'b'),
  ms: fc.constantFrom(0, 15, 60, 400, 6000),
});
const world = fc.record({
  first: fc.constantFrom(...Object.keys(texts)),
  isAsync: fc.constantFrom(undefined, true, false),
  sync: fc.constantFrom(undefined, true, false),
  throttle: fc.constantFrom(0, undefined),
  savesToasts: fc.boolean(),
  brokenAtFirst: fc.subarray(METHODS),
  migration: fc.constantFrom(...Object.keys(migrations)),
  functions: fc.record(
    { migrate: habit, merge: habit, serialize: habit, deserialize: habit },
    { requiredKeys: ['migrate'] },
  ),
  moves: fc.array(move, { maxLength: 20, size: 'max' }),
});

let runs = 0;
const collectStores = holdStoresUntilCollected();

async function play({ first, isAsync, brokenAtFirst, moves, functions, ...settings }) {
  // Stores that sync one key hear each other, so each run has its own.
  const key = `app ${runs++}`;
  collectStores();
  const backend = memory();
  if (texts[first]) backend.items[key] = texts[first];
  const failuresLeft = Object.fromEntries(brokenAtFirst.map((method) => [method, Infinity]));
  const flaky = { items: backend.items };
  for (const method of METHODS) {
    flaky[method] = (...args) => {
      if (failuresLeft[method]-- > 0) throw new Error('broken');
      return backend[method](...args);
    };
  }

  let store = undefined;
  const jobs = {
    migrate: migrations[settings.migration],
    merge: (state, defaults) => ({ ...defaults, ...state }),
    serialize: (envelope) => JSON.stringify(envelope),
    deserialize: (text) => JSON.parse(text),
  };
  const dispatching =
    (run) =>
    (...args) => (store?.dispatch({ type: 'note' }), run(...args));
  const errors = [];
  const options = {
    key,
    storage: isAsync ? delayed(flaky, () => 10) : flaky,
    version: 1,
    sync: settings.sync,
    throttle: settings.throttle,
    omit: settings.savesToasts ? [] : ['toasts'],
    onError(error) {
      errors.push(error.message);
      store?.dispatch(push('toasts', 1));
    },
  };
  for (const [name, habit] of Object.entries(functions)) {
    options[name] = (habits[habit] ?? dispatching)(jobs[name]);
  }
  if (options.migrate && ['createMigrate', 'wrapper'].includes(settings.migration)) {
    options.migrate = fromReduxPersist(options.migrate);
  }
  store = createStore(reducers, { enhancers: [persist(options)] });

  const hasSaved = first !== 'none' && first !== 'corrupt';
  const model = hasSaved ? { a: [...NEW.a], b: [...NEW.b] } : { a: [], b: [] };
  const isOpen = () => !hasSaved || store.getState().b[0] === 'saved';
  let hasDroppedText = false;
  let isCaughtUp = true;
  const calls = [];
  function change(slice, item) {
    store.dispatch(push(slice, item));
    model[slice].push(item);
  }

  function logOut() {
    calls.push(store.persist.purge());
    Object.assign(model, { a: [], b: [] });
  }

  for (const [item, { kind, method, slice, ms }] of moves.entries()) {
    if (kind === 'push') change(slice, item);
    else if (kind === 'visit') store.dispatch({ type: store.getState().ui.recent ? kind : 'none' });
    else if (kind === 'break') failuresLeft[method] = Infinity;
    else if (kind === 'fail') failuresLeft[method] = 1;
    else if (kind === 'mend') failuresLeft[method] = 0;
    else if (kind === 'wait') await jest.advanceTimersByTimeAsync(ms);
    else if (kind === 'focus') dispatchEvent(new Event('focus'));
    else if (kind === 'flush') calls.push(store.persist.flush());
    else {
      // What goes before the store has read it cannot be expected back.
      hasDroppedText ||= !isOpen();
      isCaughtUp = false;
      if (kind === 'empty') for (const name in backend.items) delete backend.items[name];
      else if (kind === 'corrupt') backend.items[key] = `{${item}`;
      else if (kind === 'clear') calls.push(store.persist.clear());
      else logOut();
    }
  }
  await settle(Promise.all(calls));

  for (const method of METHODS) failuresLeft[method] = 0;
  // After the text has gone, it is the next change that brings it back.
  if (isCaughtUp) void store.persist.flush();
  else change('a', 'last');
  await settle();

  for (const a of seenByWrapper.splice(0)) expect(a).toEqual(NEW.a);
  const { toasts, ...state } = store.getState();
  if (!hasDroppedText) expect(state).toMatchObject(model);
  const hasChanged = Object.values(model).some((items) => items.length > 0);
  if (hasChanged) expect(JSON.parse(backend.items[key])).toMatchObject({ version: 1, state });

  // A run of failures takes a move to start, and each is reported once.
  const causes = moves.filter(({ kind }) => kind !== 'wait').length + 2;
  expect(Math.max(errors.length, toasts.length)).toBeLessThanOrEqual(causes);
  if (moves.every(({ kind }) => !/^(break|fail|mend)$/.test(kind))) {
    const reported = errors.filter((message) => message.includes('broken'));
    expect(reported.length).toBeLessThanOrEqual(isCaughtUp ? 1 : causes);
  }
}

it('catches up once the failures stop, and loses no slice', () =>
  fc.assert(fc.asyncProperty(world, play), { seed: seedOr(27), numRuns: 300 }));

it('reports and leaves out an early action that throws on the saved state', async () => {
  const storage = memory(texts.current);
  const onError = jest.fn();
  const options = { key: 'app', storage: delayed(storage, () => 5), version: 1, onError };
  const store = createStore(reducers, { enhancers: [persist(options)] });
  for (const action of [push('b', 1), { type: 'visit' }, push('b', 2)]) store.dispatch(action);
  await settle();
  expect(store.getState()).toEqual({ ...NEW, b: ['saved', 1, 2], toasts: [] });
  expect(onError.mock.calls.map(([{ message }]) => message)).toEqual([
    expect.stringMatching(/action "visit" threw on the saved state/),
  ]);
});

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { combineReducers, createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { add, captureConsole, counter, holding, set } from '../support';
import { cells, memory, open, put, saved, slow, stateIn } from './support';
import { seedOr } from '../support/seed';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const auth = { token: null, status: 'idle' };

describe('pick and omit', () => {
  it.each([
    [{ pick: ['theme', ['auth', 'token']] }],
    [{ omit: ['draft', ['auth', 'status']] }],
    [{ pick: ['theme', 'auth'], omit: [['auth', 'status']] }],
  ])('save only the parts named by %j, and restore only those', async (options) => {
    const reducers = cells({ auth, theme: 'light', draft: '' });
    const storage = memory();
    const { save } = open(storage, options, reducers);
    await save(put('auth', { token: 't', status: 'in' }), put('theme', 'dark'), put('draft', 'x'));
    await save(put('auth', { token: 't', status: 'busy' }));
    expect([stateIn(storage), storage.setItem.mock.calls.length]).toEqual([
      { auth: { token: 't' }, theme: 'dark' },
      1,
    ]);

    const whole = memory(saved({ auth: { token: 't', status: 'in' }, theme: 'dark', draft: 'x' }));
    expect(open(whole, options, reducers).store.getState()).toEqual({
      auth: { token: 't', status: 'idle' },
      theme: 'dark',
      draft: '',
    });
  });

  it('forget a picked field whose slice becomes null', async () => {
    const storage = memory(saved({ auth: { token: 't' } }));
    await open(storage, { pick: [['auth', 'token']] }, cells({ auth })).save(put('auth', null));
    expect(stateIn(storage)).toEqual({});
  });

  it.each(['pick', 'omit'])(
    'refuse a dotted string in %s, unless a slice has that name',
    (name) => {
      const launch = (path) => open(memory(), { [name]: [path] }, cells({ auth, 'a.b': 0 }));
      expect(() => launch('auth.token')).toThrow('write ["auth","token"]');
      expect(launch('a.b').errors).toEqual([]);
    },
  );

  it.each([
    [['user'], { notes: 1 }],
    [[['user', 'token']], { user: { name: 'Ada' }, notes: 1 }],
  ])('drop what an earlier release stored of %j, with no change', async (omit, expected) => {
    const storage = memory(saved({ user: { name: 'Ada', token: 'secret' }, notes: 1 }));
    await open(storage, { omit }, cells({ user: {}, notes: 0 })).save();
    expect(storage.items).toEqual({ app: saved(expected) });
  });

  class User {
    name = 'Ada';
    token = 'secret';
  }
  it.each([
    ['an instance', new User(), ['token']],
    ['a toJSON', { toJSON: () => new User() }, ['token']],
    ['a Map', new Map([['ada', new User()]]), ['ada', 'token']],
    ['a list', [new User()], ['0', 'token']],
  ])('omit a path through %s, and leave the state alone', async (_, user, path) => {
    captureConsole('warn');
    const storage = memory();
    const { store, save } = open(storage, { omit: [['user', ...path]] }, cells({ user: null }));
    await save(put('user', user));
    expect(storage.items.app).toMatch(/^(?!.*secret).*Ada/);
    expect(store.getState().user).toBe(user);
  });
});

describe('merge', () => {
  const storage = () => memory(saved({ auth: { token: 't' }, list: [1], late: { token: 'u' } }));
  const merge = (saved, defaults) => ({
    ...defaults,
    ...saved,
    list: [...defaults.list, ...saved.list],
  });

  it.each([
    [undefined, { token: 't' }, [1]],
    ['slices', { token: 't' }, [1]],
    ['fields', { token: 't', status: 'idle' }, [1]],
    [merge, { token: 't' }, [0, 0, 1]],
  ])('%p', (merge, expectedAuth, list) => {
    const warnings = captureConsole('warn');
    const { store } = open(storage(), { merge }, cells({ auth, list: [0, 0] }));
    expect(store.getState()).toMatchObject({ list });
    const missing = expect.stringMatching(/lacks auth\.status.*merge: 'fields'.*migrate/);
    expect(warnings).toEqual(merge ? [] : [missing]);
    expect(store.getState().auth).toEqual(expectedAuth);
  });

  it.each([[{ merge: 'fields' }], [{ pick: [['late', 'token']] }]])(
    'with %j, gives a lazy slice its other defaults',
    (options) => {
      const added = open(storage(), options).store;
      added.addReducer('late', holding(auth));
      const replaced = open(storage(), options, combineReducers({ counter })).store;
      replaced.replaceReducer(combineReducers({ counter, late: holding(auth) }));
      for (const store of [added, replaced])
        expect(store.getState().late).toEqual({ token: 'u', status: 'idle' });
    },
  );

  it('keeps the text if a merge function fails', async () => {
    const stored = storage();
    const text = stored.items.app;
    const { errors, save } = open(stored, { merge() {} });
    await save(add());
    expect([errors, stored.items['app.backup.1']]).toEqual([
      [expect.stringMatching(/merge returned undefined/)],
      text,
    ]);
  });
});

it.each([
  [undefined, 50],
  [1000, 1000],
])('with throttle %p, writes at once and then every %i ms', async (throttle, ms) => {
  const storage = memory();
  const { store } = open(storage, { throttle });
  const counts = [];
  for (const wait of [0, ms - 1, 1]) {
    store.dispatch(add());
    await jest.advanceTimersByTimeAsync(wait);
    counts.push(stateIn(storage).counter);
  }
  expect(counts).toEqual([1, 1, 3]);
});

it('says whether it is ready', async () => {
  const storage = slow(saved({ counter: 1 }));
  const { store } = open(storage);
  expect([open(memory()).store.persist.isReady, store.persist.isReady]).toEqual([true, false]);
  storage.finish();
  await store.persist.ready;
  expect(store.persist.isReady).toBe(true);
});

it("opens redux-persist's text, and keeps it as a backup", async () => {
  const fixture = readFileSync(`${__dirname}/fixtures/redux-persist-6.txt`, 'utf8');
  const state = { counter: 7, notes: [{ text: 'Grüße, "世界" 🎉', done: true }] };
  const storage = memory(fixture);
  const { store, save } = open(storage);
  expect(store.getState()).toEqual(state);
  await save();
  expect(storage.items).toEqual({ app: saved(state), 'app.backup.1': fixture });

  const migrate = ({ counter }, from) => ({ counter: counter * 10 + from });
  expect(open(memory(fixture), { version: 1, migrate }).store.getState()).toEqual({ counter: 70 });
});

it('serializes only the slice that changed, after the first write', async () => {
  const storage = memory(saved({ counter: 0, big: { rows: ['a'] } }));
  const { save } = open(storage, {}, { counter, ...cells({ big: null }) });
  await save(add(-1), add());
  const stringify = jest.spyOn(JSON, 'stringify');
  await save(add());
  await save(add());
  expect(
    stringify.mock.calls.map(([value]) => value).filter((value) => typeof value !== 'string'),
  ).toEqual([1, 2]);
  stringify.mockRestore();
  expect(storage.items.app).toBe(saved({ counter: 2, big: { rows: ['a'] } }));
});

it('carries any other slice through a write, however its JSON is laid out', async () => {
  const key = fc.oneof(
    fc.string({ unit: fc.constantFrom(...'"\\,:{}[] a') }),
    fc.constant('state'),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.dictionary(key, fc.oneof(key, fc.jsonValue())),
      fc.nat(2),
      async (state, indent) => {
        const storage = memory(
          JSON.stringify({ note: { state: 1 }, state, version: 0, hookdux: 1 }, null, indent),
        );
        await open(storage, { pick: ['counter'] }).save(add());
        expect(stateIn(storage)).toEqual(JSON.parse(JSON.stringify({ ...state, counter: 1 })));
      },
    ),
    { seed: seedOr(9) },
  );
});

it('applies pick to a state that starts as null', async () => {
  const storage = memory();
  const store = createStore(holding(null), {
    enhancers: [persist({ key: 'app', storage, pick: ['a'] })],
  });
  store.dispatch(set({ a: 1, secret: 2 }));
  await store.persist.flush();
  expect(open(storage, {}, holding(null)).store.getState()).toEqual({ a: 1 });
});

it('warns where there is a window but no storage, as in React Native', () => {
  const warnings = captureConsole('warn');
  jest.spyOn(window, 'localStorage', 'get').mockReturnValue(undefined);
  open(undefined);
  expect(warnings).toEqual([expect.stringMatching(/nothing is saved.*AsyncStorage/)]);
});

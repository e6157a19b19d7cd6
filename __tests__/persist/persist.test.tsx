import { readFileSync } from 'node:fs';
import { act, render } from '@testing-library/react';
import fc from 'fast-check';
import { combineReducers, useSelector } from 'hookdux';
import { persist } from 'hookdux/persist';
import { legacy_createStore } from 'redux';
import {
  add,
  captureConsole,
  counter,
  deferred,
  holding,
  patch,
  providers,
  set,
  text,
} from '../support';
import { memory, open, saved, slow } from './support';
import { seedOr } from '../support/seed';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe('reading', () => {
  it('has the saved state, over the defaults, when createStore returns', () => {
    const { store } = open(memory(saved({ counter: 5 })), {}, { counter, fresh: counter });
    expect(store.getState()).toEqual({ counter: 5, fresh: 0 });
  });

  it('opens a table whose reducer rebuilds its keys', () => {
    const table = (state = {}) =>
      Object.fromEntries(Object.entries(state).filter(([key, row]) => /^\d/.test(key) && row.n));
    const state = { 1: { n: 1 }, 2: { n: 2 } };
    expect(open(memory(saved(state)), {}, table).store.getState()).toEqual(state);
  });

  it('opens an empty object where the default is null', () => {
    expect(open(memory(saved({})), {}, holding(null)).store.getState()).toEqual({});
  });

  it('opens the fixture of format 1, and writes that format', async () => {
    const fixture = readFileSync(`${__dirname}/fixtures/format-1.txt`, 'utf8');
    const storage = memory(`\uFEFF${fixture}`);
    const { store, save } = open(storage, { version: 2 });
    expect(store.getState()).toEqual({
      counter: 7,
      notes: [{ text: 'Grüße, 世界 🎉', done: true }],
    });
    await save(add());
    expect(storage.items.app).toBe(
      fixture.replace('7', '8').replace('"state"', '"purged":0,"state"'),
    );
  });

  it("uses localStorage by default, with Redux's store and a primitive state too", async () => {
    const make = () => legacy_createStore(counter, persist({ key: 'plain' }));
    const store = make();
    store.dispatch(add(3));
    await store.persist.flush();
    expect([localStorage.getItem('plain'), make().getState()]).toEqual([saved(3), 3]);
  });

  it('replays the actions of a slow read on the saved state, and writes only then', async () => {
    const storage = slow(saved({ counter: 5 }));
    const { store, save } = open(storage);
    store.dispatch(add());
    expect(() => store.transaction(() => store.dispatch(add(100)).fail())).toThrow();
    const flushed = save({ type: 'double' });
    window.dispatchEvent(new Event('pagehide'));
    await jest.runAllTimersAsync();
    expect(storage.setItem).not.toHaveBeenCalled();
    storage.finish();
    await flushed;
    expect([store.getState(), storage.items.app]).toEqual([
      { counter: 12 },
      saved({ counter: 12 }),
    ]);
  });

  it.each([
    ['rejects', () => Promise.reject(new Error('denied'))],
    [
      'throws',
      () => {
        throw new Error('denied');
      },
    ],
  ])('writes nothing after a read that %s', async (_, getItem) => {
    const storage = { ...memory(), getItem };
    const { store, errors, save } = open(storage);
    await save(add());
    await save(add());
    expect([store.getState(), errors]).toEqual([
      { counter: 2 },
      [expect.stringMatching(/persist "app": could not read.*denied/)],
    ]);
    expect(storage.setItem).not.toHaveBeenCalled();
  });

  it('reports a localStorage that may not even be touched', async () => {
    const blocked = jest.spyOn(window, 'localStorage', 'get').mockImplementation(() => {
      throw new Error('blocked');
    });
    const { store, errors, save } = open(undefined);
    await save(add());
    expect(errors).toEqual([expect.stringContaining('blocked')]);
    await expect(store.persist.purge()).resolves.toBeUndefined();
    blocked.mockRestore();
  });

  it.each([[(state) => state], [async (state) => state]])(
    'migrates an older state, and saves the result',
    async (wrap) => {
      const storage = memory(saved({ old: 4 }, 1));
      const migrate = (state, from) => wrap({ counter: state.old * 10 + from });
      await open(storage, { version: 3, migrate }).save();
      expect(storage.items.app).toBe(saved({ counter: 41 }, 3));
    },
  );

  it.each([
    ['corrupt text', '{"hookdux":1,', {}, /corrupt.*JSON/],
    ["another program's JSON", '{"counter":1}', {}, /corrupt.*hookdux, version, state/],
    ['a state of another kind', saved([1]), {}, /does not fit.*Array/],
    [
      'a missing migration',
      saved({ counter: 1 }),
      { version: 1 },
      /version 0 to 1.*migrate option is missing/,
    ],
    [
      'a migration that throws',
      saved({}),
      { version: 1, migrate: (state) => state.a.b },
      /migration.*reading 'b'/,
    ],
    [
      'a migration that returns nothing',
      saved({}),
      { version: 1, migrate() {} },
      /migrate returned undefined/,
    ],
  ])(
    'starts afresh from %s, and backs it up beside earlier backups',
    async (_, stored, options, message) => {
      const storage = memory(stored);
      storage.items['app.backup.1'] = 'earlier';
      const { errors, save } = open(storage, options);
      await save(add());
      expect(errors).toEqual([expect.stringMatching(message)]);
      expect(storage.items).toEqual({
        app: saved({ counter: 1 }, options.version),
        'app.backup.1': 'earlier',
        'app.backup.2': stored,
      });
    },
  );

  it('leaves corrupt text in place while its backup cannot be written', async () => {
    const storage = memory('{');
    storage.setItem.mockRejectedValueOnce(new Error('full'));
    await open(storage).save(add());
    expect(storage.items).toEqual({ app: '{' });
  });

  it.each([
    [saved({ counter: 1 }, 2), /newer.*version is 2/],
    ['{"hookdux":3}', /newer.*format is 3/],
  ])('leaves %s alone, and saves beside it until cleared', async (stored, message) => {
    const storage = memory(stored);
    const { store, errors, save } = open(storage);
    await save(add(5));
    const items = { app: stored, 'app.older': saved({ counter: 5 }) };
    expect([storage.items, errors]).toEqual([items, [expect.stringMatching(message)]]);
    expect(open(storage).store.getState()).toEqual({ counter: 5 });
    await store.persist.clear();
    await save(add());
    expect(storage.items).toEqual({ app: saved({ counter: 6 }) });
  });

  it('lets a saved __proto__ key pollute nothing', () => {
    const { store } = open(
      memory('{"hookdux":1,"version":0,"state":{"__proto__":{"polluted":1},"counter":2}}'),
    );
    store.dispatch(add());
    expect(store.getState()).toStrictEqual({ counter: 3 });
    expect([store.getState().polluted, {}.polluted]).toEqual([undefined, undefined]);
  });
});

describe('writing', () => {
  it('coalesces changes, and skips those that were not picked', async () => {
    const storage = memory();
    const { store } = open(storage, { pick: ['a'] }, holding({ a: 0, b: 0 }));
    for (const state of [{ a: 1 }, { a: 2 }]) store.dispatch(patch(state));
    await jest.runAllTimersAsync();
    store.dispatch(patch({ b: 1 }));
    await jest.runAllTimersAsync();
    await store.persist.flush();
    expect(storage.setItem.mock.calls).toEqual([['app', saved({ a: 2 })]]);
  });

  it('writes at once on pagehide', () => {
    const storage = memory();
    open(storage).store.dispatch(add());
    window.dispatchEvent(new Event('pagehide'));
    expect(storage.items.app).toBe(saved({ counter: 1 }));
  });

  it('lands writes and clears in order on async storage', async () => {
    const storage = memory();
    const delays = [300, 1, 200];
    storage.setItem.mockImplementation(async (key, value) => {
      await new Promise((resolve) => setTimeout(resolve, delays.shift()));
      storage.items[key] = value;
    });
    const { store, save } = open(storage);
    save(add());
    await jest.advanceTimersByTimeAsync(10);
    save(add());
    await jest.runAllTimersAsync();
    expect(storage.items.app).toBe(saved({ counter: 2 }));
    save(add());
    await jest.advanceTimersByTimeAsync(10);
    store.persist.clear();
    await jest.runAllTimersAsync();
    expect([storage.items, store.getState()]).toEqual([{}, { counter: 3 }]);
  });

  it('saves what changes during a slow write, even back to what was stored', async () => {
    const storage = memory(saved({ counter: 0 }));
    const write = deferred();
    storage.setItem.mockImplementationOnce(
      async (key, value) => (storage.items[key] = await write.promise.then(() => value)),
    );
    const { store } = open(storage);
    store.dispatch(add(1));
    await jest.runAllTimersAsync();
    store.dispatch(add(-1));
    write.resolve();
    await jest.runAllTimersAsync();
    expect(storage.items.app).toBe(saved({ counter: 0 }));
  });

  it('drops a change made before clear, and saves one made after', async () => {
    const storage = memory();
    const { store } = open(storage);
    store.dispatch(add());
    store.persist.clear();
    await jest.runAllTimersAsync();
    expect(storage.items).toEqual({});
    store.persist.clear();
    store.dispatch(add());
    await jest.runAllTimersAsync();
    expect(storage.items).toEqual({ app: saved({ counter: 2 }) });
  });

  it('reports a full storage, and tries again', async () => {
    const storage = memory();
    storage.setItem.mockImplementationOnce(() => {
      throw new Error('quota');
    });
    const { store, errors } = open(storage);
    for (const _ of [1, 2]) {
      store.dispatch(add());
      await jest.runAllTimersAsync();
    }
    expect([errors, storage.items.app]).toEqual([
      [expect.stringMatching(/could not save.*quota/)],
      saved({ counter: 2 }),
    ]);
  });

  it('never saves a rolled-back transaction, even if flushed inside it', async () => {
    const storage = memory();
    const { store, save } = open(storage);
    expect(() => store.transaction(() => save(add()).fail())).toThrow();
    await jest.runAllTimersAsync();
    expect(storage.setItem).not.toHaveBeenCalled();
  });

  it('round-trips any text, lone surrogates included, through UTF-8', async () => {
    const codeUnits = fc.array(fc.nat(0xffff)).map((units) => String.fromCharCode(...units));
    await fc.assert(
      fc.asyncProperty(fc.oneof(codeUnits, fc.string({ unit: 'binary' })), async (value) => {
        const storage = memory();
        await open(storage, {}, holding({})).save(set({ value }));
        expect(
          open(memory(Buffer.from(storage.items.app).toString()), {}, holding({})).store.getState(),
        ).toEqual({ value });
      }),
      { seed: seedOr(4) },
    );
  });

  it('warns once of each value that would not come back, unless serialize is given', async () => {
    const warnings = captureConsole('warn');
    const state = () =>
      set({
        map: new WeakMap(),
        rows: [{ at: /a/ }, { at: /b/ }],
        n: Symbol('n'),
        fine: undefined,
      });
    const { save } = open(memory(), {}, holding({}));
    await save(state());
    await save(state());
    await open(memory(), { serialize: JSON.stringify }, holding({})).save(state());
    expect(warnings.map((warning) => warning.match(/state\S* is \w+/)[0])).toEqual([
      'state.map is WeakMap',
      'state.rows.0.at is RegExp',
      'state.n is Symbol',
    ]);
  });

  it('uses serialize and deserialize', async () => {
    const storage = memory();
    const options = {
      serialize: (value) => btoa(JSON.stringify(value)),
      deserialize: (value) => JSON.parse(atob(value)),
    };
    await open(storage, options).save(add());
    expect([atob(storage.items.app), open(storage, options).store.getState()]).toEqual([
      saved({ counter: 1 }),
      { counter: 1 },
    ]);
  });
});

describe('slices that load later', () => {
  it.each([
    ['addReducer', { counter }, (store) => store.addReducer('late', counter)],
    [
      'replaceReducer',
      combineReducers({ counter }),
      (store) => store.replaceReducer(combineReducers({ counter, late: counter })),
    ],
  ])('survive until %s, and are saved after it', async (_, reducers, loadSlice) => {
    const storage = memory(saved({ counter: 1, late: 5 }));
    const { store, save } = open(storage, {}, reducers);
    await save(add());
    expect(JSON.parse(storage.items.app).state).toEqual({ counter: 2, late: 5 });
    loadSlice(store);
    await save(add());
    expect(JSON.parse(storage.items.app).state).toEqual({ counter: 3, late: 6 });
  });

  it('survive their removal, but not a reset of everything', async () => {
    const storage = memory();
    const { store, save } = open(storage);
    store.addReducer('late', counter);
    store.dispatch(add(2));
    store.removeReducer('late');
    await save();
    store.addReducer('late', counter);
    expect(store.getState()).toEqual({ counter: 2, late: 2 });
    store.removeReducer('late');
    store.reset();
    await save();
    expect(storage.items.app).toBe(saved({ counter: 0 }));
  });

  it('do not get their preloaded values back after a reset for good', () => {
    const { store } = open(memory(), {}, { counter }, { preloadedState: { late: 5 } });
    store.reset({ preloaded: false });
    store.addReducer('late', counter);
    expect(store.getState()).toEqual({ counter: 0, late: 0 });
  });

  it('are told from keys that the reducer deletes', async () => {
    const storage = memory(saved({ a: 1, b: 2 }));
    await open(storage, {}, holding({})).save(set({ b: 2 }));
    expect(storage.items.app).toBe(saved({ b: 2 }));
  });
});

describe.each(providers)('%s', (_, Provider) => {
  const Count = () => <b>{useSelector((state) => state.counter)}</b>;

  it.each([
    ['sync', memory],
    ['async', slow],
  ])('hydrates server HTML while %s storage holds another state', async (_, makeStorage) => {
    const storage = makeStorage(saved({ counter: 5 }));
    const { store } = open(storage);
    store.dispatch(add());
    storage.finish?.();
    await store.persist.ready;
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = '<b>1</b>';
    await act(
      async () =>
        void render(
          <Provider store={store}>
            <Count />
          </Provider>,
          { container, hydrate: true },
        ),
    );
    expect(text()).toBe('6');
  });
});

it.each([
  [undefined, /persist: expected an object of options/],
  [{}, /persist: expected key.*undefined/],
  [{ key: 'a', whitelist: [] }, /persist: unknown option "whitelist".*pick/],
  [{ key: 'a', pick: 'todos' }, /pick to be an array.*"todos"/],
  [{ key: 'a', omit: [['auth', 1]] }, /omit to be an array of keys and paths/],
  [{ key: 'a', merge: 'deep' }, /merge to be "slices", "fields" or a function.*"deep"/],
  [{ key: 'a', throttle: -1 }, /throttle to be a number.*-1/],
  [{ key: 'a', sync: 1 }, /sync to be true or false/],
  [{ key: 'a', version: '1' }, /version to be a number/],
  [{ key: 'a', migrate: {} }, /migrate to be a function/],
  [{ key: 'a', storage: new Map() }, /storage.getItem to be a function/],
])('explains the options %p', (options, message) =>
  expect(() => persist(options)).toThrow(message),
);

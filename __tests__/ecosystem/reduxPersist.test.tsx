// "From redux-persist" in docs/migrating.md. The real package writes each old text, and the
// modules under .generated, which are that page's samples word for word, open it.
import { execFileSync } from 'node:child_process';
import { createStore } from 'hookdux';
import { fromReduxPersist, persist } from 'hookdux/persist';
import { createMigrate, persistReducer, persistStore } from 'redux-persist';
import createCompressor from 'redux-persist-transform-compress';
import storage from 'redux-persist/lib/storage';
import createSagaMiddleware from 'redux-saga';

const KEY = 'persist:root';
const sample = (name) => jest.requireActual(`./.generated/${name}`);
const savedText = () => localStorage.getItem(KEY);
const backup = () => localStorage.getItem(`${KEY}.backup.1`);
afterEach(() => localStorage.clear());

async function saveWithReduxPersist(state, config = {}) {
  const store = createStore(persistReducer({ key: 'root', storage, ...config }, () => state));
  await new Promise((resolve) => {
    const persistor = persistStore(store, null, () => resolve(persistor.flush()));
  });
  return savedText();
}

/** The encrypt transform ships only as an ES module, so Node runs it. */
function saveEncrypted(state, secretKey) {
  const script = `
    import { legacy_createStore } from 'redux';
    import { persistReducer, persistStore } from 'redux-persist';
    import { encryptTransform } from 'redux-persist-transform-encrypt';
    const [state, secretKey] = JSON.parse(process.argv[1]);
    let text;
    const storage = { getItem: async () => text, setItem: async (_, next) => (text = next) };
    const config = { key: 'root', storage, timeout: 0, transforms: [encryptTransform({ secretKey })] };
    const store = legacy_createStore(persistReducer(config, () => state));
    const persistor = persistStore(store, null, async () => {
      await persistor.flush();
      process.stdout.write(text);
    });`;
  const args = ['--input-type=module', '-e', script, JSON.stringify([state, secretKey])];
  localStorage.setItem(KEY, execFileSync('node', args, { cwd: __dirname, encoding: 'utf8' }));
}

async function launch(saving, defaultTodos: unknown = []) {
  const todos = (state = defaultTodos, action) => (action.type === 'set' ? action.todos : state);
  const store = createStore({ todos }, { enhancers: [saving] });
  await store.persist.ready;
  await store.persist.flush();
  return store;
}

const openTodos = async (saving) => (await launch(saving)).getState().todos;

async function expectToSaveAndReopen(store, saving) {
  store.dispatch({ type: 'set', todos: ['eggs'] });
  await store.persist.flush();
  expect(await openTodos(saving)).toEqual(['eggs']);
}

describe('a plain text', () => {
  it('opens over the defaults, is backed up, and is saved anew', async () => {
    const old = await saveWithReduxPersist({ todos: { list: ['milk'] } });
    const store = await launch(sample('persistImport').saving, { list: [], filter: 'all' });
    expect(store.getState()).toEqual({ todos: { list: ['milk'], filter: 'all' } });
    expect(backup()).toBe(old);
    expect(JSON.parse(savedText())).toMatchObject({ hookdux: 1, version: 0 });
  });

  it('opens with version -1 kept', async () => {
    await saveWithReduxPersist({ todos: ['milk'] }, { version: -1 });
    const saving = persist({ key: KEY, version: -1 });
    const store = await launch(saving);
    expect(store.getState().todos).toEqual(['milk']);
    await expectToSaveAndReopen(store, saving);
  });
});

describe('createMigrate', () => {
  it.each([
    [-1, { items: ['milk'] }],
    [0, { todos: ['milk'] }],
    [1, { todos: [{ text: 'milk' }] }],
    [2, { todos: { list: [{ text: 'milk' }] } }],
  ])('upgrades stored version %i, once', async (version, state) => {
    await saveWithReduxPersist(state, { version });
    const { saving } = sample('persistMigrate');
    expect(await openTodos(saving)).toEqual({ list: [{ text: 'milk' }] });
    expect(JSON.parse(savedText()).version).toBe(2);
    expect(savedText()).not.toContain('_persist');
    expect(await openTodos(saving)).toEqual({ list: [{ text: 'milk' }] });
  });

  it('runs a function that wraps it', async () => {
    await saveWithReduxPersist({}, { version: 1 });
    localStorage.setItem('todos', '["milk"]');
    expect(await openTodos(sample('persistWrapper').saving)).toEqual({ list: ['milk'] });
    expect(savedText()).not.toContain('_persist');
  });

  it('makes the launch that upgrades asynchronous', async () => {
    await saveWithReduxPersist({ todos: ['milk'] }, { version: 0 });
    const start = () => createStore({}, { enhancers: [sample('persistMigrate').saving] }).persist;
    const upgrading = start();
    expect(upgrading.isReady).toBe(false);
    await upgrading.flush();
    expect(start().isReady).toBe(true);
  });

  const step = (number) => (state) => ({ ...state, todos: [...state.todos, number] });
  const runSteps = createMigrate({ 0: step(0), 1: step(1), 2: step(2) });
  const migrate = fromReduxPersist(runSteps);

  it('is reported if it is bare, and the text stays', async () => {
    const old = await saveWithReduxPersist({ todos: ['milk'] }, { version: 1 });
    const onError = jest.fn();
    const store = await launch(persist({ key: KEY, version: 2, migrate: runSteps, onError }));
    store.dispatch({ type: 'set', todos: ['eggs'] });
    await store.persist.flush();
    expect(onError.mock.lastCall[0].message).toContain('fromReduxPersist');
    expect(savedText()).toBe(old);
    // Otherwise the waiting change would be written over a later test's text.
    await store.persist.clear();
  });

  it.each([
    [1, 2, [2]],
    [-1, 2, [0, 1, 2]],
    [-1, 1, [0, 1]],
  ])('from stored %i to version %i runs the steps %j', async (stored, version, steps) => {
    await saveWithReduxPersist({ todos: [] }, { version: stored });
    expect(await openTodos(persist({ key: KEY, version, migrate }))).toEqual(steps);
  });

  // A stored -1 counts as 0, so migrate is not called. The page states this limit.
  it('from stored -1 to version 0 runs no step', async () => {
    await saveWithReduxPersist({ todos: [] });
    expect(await openTodos(persist({ key: KEY, version: 0, migrate }))).toEqual([]);
  });

  it('goes on working once the text is in the new format', async () => {
    await saveWithReduxPersist({ todos: [] }, { version: 1 });
    await launch(persist({ key: KEY, version: 1, migrate }));
    expect(await openTodos(persist({ key: KEY, version: 2, migrate }))).toEqual([2]);
  });

  it('runs on a text that deserialize has opened', async () => {
    await saveWithReduxPersist({ todos: [] }, { version: 1, transforms: [createCompressor()] });
    const { decompressFromUTF16 } = jest.requireActual('lz-string');
    const deserialize = (text) => sample('openOldText').openOldText(text, decompressFromUTF16);
    expect(await openTodos(persist({ key: KEY, version: 2, migrate, deserialize }))).toEqual([2]);
  });
});

it('resumes a saga once the saved state is in the store', async () => {
  await saveWithReduxPersist({ token: 't' });
  const sagas = createSagaMiddleware();
  const store = createStore(
    { token: (token = null) => token, session: (session = null, { token }) => token ?? session },
    { middlewares: [sagas], enhancers: [persist({ key: KEY, storage })] },
  );
  await sagas.run(sample('persistSaga').resumeSession, store.persist).toPromise();
  await store.persist.flush();
  expect(store.getState().session).toBe('t');
});

describe('a text from a transform', () => {
  it('counts as corrupt with no deserialize', async () => {
    await saveWithReduxPersist({ todos: ['milk'] }, { transforms: [createCompressor()] });
    const onError = jest.fn();
    expect(await openTodos(persist({ key: KEY, onError }))).toEqual([]);
    expect(onError.mock.lastCall[0].message).toContain('corrupt');
  });

  it('opens if compressed, and is then saved as JSON', async () => {
    const transforms = [createCompressor()];
    expect(await saveWithReduxPersist({ todos: ['milk'] }, { transforms })).not.toContain('milk');
    const { saving } = sample('persistCompressed');
    const store = await launch(saving);
    expect(store.getState()).toEqual({ todos: ['milk'] });
    await expectToSaveAndReopen(store, saving);
    expect(JSON.parse(savedText()).state).toEqual({ todos: ['eggs'] });
    expect(backup()).toBeNull();
  });

  it('opens if encrypted, and stays encrypted', async () => {
    saveEncrypted({ todos: ['milk'] }, 'a secret');
    const saving = sample('persistEncrypted').createSaving('a secret');
    const store = await launch(saving);
    expect(store.getState()).toEqual({ todos: ['milk'] });
    await expectToSaveAndReopen(store, saving);
    expect(savedText()).not.toContain('"eggs"');
    expect(backup()).toBeNull();
  });
});

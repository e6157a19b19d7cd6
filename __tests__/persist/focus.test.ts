// By default, a tab takes in what others have saved when the user turns to it.
import { cells, memory, open, put, saved, settle, stateIn, storages } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const focus = () => (window.dispatchEvent(new Event('focus')), settle());
const show = () => (document.dispatchEvent(new Event('visibilitychange')), settle());
const addTodo = ({ store, save }, todo) =>
  settle(save(put('todos', [...store.getState().todos, todo])));

describe.each(storages)('on %s storage', (_, wrap) => {
  async function openTabs(options) {
    const storage = memory();
    const shared = wrap(storage);
    const tabs = [1, 2].map(() => open(shared, options, cells({ todos: [], page: 0, auth: {} })));
    await settle();
    return [storage, ...tabs];
  }

  it.each([
    ['gains focus', focus],
    ['becomes visible', show],
  ])("a tab keeps the other's to-do once it %s, and not before", async (_, turn) => {
    const [storage, A, B] = await openTabs();
    await addTodo(A, 'a');
    // This write reads the other tab's text, which must still count as news.
    await settle(B.save(put('page', 1)));
    expect(B.store.getState().todos).toEqual([]);
    await turn();
    await addTodo(B, 'b');
    await turn();
    await addTodo(A, 'c');
    expect(stateIn(storage)).toMatchObject({ todos: ['a', 'b', 'c'], page: 1 });
  });

  it('takes in nothing with sync: false', async () => {
    const [, A, B] = await openTabs({ sync: false });
    await addTodo(A, 'a');
    await focus();
    expect(B.store.getState().todos).toEqual([]);
  });

  it('keeps its state when another tab clears the text', async () => {
    const [, A, B] = await openTabs();
    await addTodo(B, 'b');
    await settle(A.store.persist.clear());
    await focus();
    expect(B.store.getState().todos).toEqual(['b']);
  });

  it('keeps a preloaded slice that another tab has only filled in', async () => {
    const shared = wrap(memory());
    const [A, B] = [{ page: 7 }, undefined].map((preloadedState) =>
      open(shared, {}, cells({ todos: [], page: 0 }), { preloadedState }),
    );
    await addTodo(B, 'b');
    await focus();
    expect(A.store.getState()).toEqual({ todos: ['b'], page: 7 });
  });

  it('keeps a change that is yet to be written', async () => {
    const [storage, A, B] = await openTabs({ throttle: 1000 });
    await addTodo(A, 'a');
    B.store.dispatch(put('todos', ['b']));
    await focus();
    expect([B.store.getState().todos, stateIn(storage).todos]).toEqual([['b'], ['b']]);
  });

  it('keeps a field that serialize drops, in a slice that no other tab has changed', async () => {
    const serialize = (envelope) =>
      JSON.stringify(envelope, (key, value) => (key === 'token' ? undefined : value));
    const [, A, B] = await openTabs({ serialize });
    await settle(A.save(put('auth', { name: 'Ada', token: 'secret' })));
    await addTodo(B, 'b');
    await focus();
    expect(A.store.getState()).toMatchObject({ todos: ['b'], auth: { token: 'secret' } });
  });

  it('comes to rest when each tab saves its own page', async () => {
    const [storage, ...tabs] = await openTabs();
    tabs.forEach(({ store }, at) => {
      const keepPage = () =>
        store.getState().page === at + 1 || store.dispatch(put('page', at + 1));
      store.subscribe(keepPage);
      keepPage();
    });
    await settle();
    storage.setItem.mockClear();
    await focus();
    expect(storage.setItem.mock.calls.length).toBeLessThanOrEqual(2);
  });

  it("takes in the other tab's last write, if that lands just after the focus", async () => {
    const [, A, B] = await openTabs();
    jest.spyOn(document, 'hasFocus').mockReturnValue(true);
    window.dispatchEvent(new Event('focus'));
    await jest.advanceTimersByTimeAsync(50);
    await addTodo(A, 'a');
    await jest.advanceTimersByTimeAsync(2000);
    await addTodo(A, 'later');
    expect(B.store.getState().todos).toEqual(['a']);
  });
});

it("parses the text once when a failed write of many slices meets another tab's", async () => {
  const names = Array.from({ length: 50 }, (_, at) => `slice${at}`);
  const reducers = cells(Object.fromEntries([...names, 'other'].map((name) => [name, 0])));
  const storage = memory();
  storage.items.many = saved({});
  const [A, B] = [1, 2].map(() => open(storage, { key: 'many' }, reducers));
  storage.setItem.mockImplementationOnce(() => JSON.parse('{'));
  await A.save(...names.map((name) => put(name, 1)));
  await B.save(put('other', 1));
  const parse = jest.spyOn(JSON, 'parse');
  await settle();
  expect(parse.mock.calls.filter(([text]) => text.startsWith('{"hookdux"'))).toHaveLength(1);
  expect(stateIn(storage, 'many')).toMatchObject({ slice49: 1, other: 1 });
});

import { createStore } from 'hookdux';
import { thunk } from 'redux-thunk';
import { add, counter, listened } from '../support';

const failing =
  (store, ...actions) =>
  () =>
    store.transaction(() => {
      actions.forEach((action) => store.dispatch(action));
      throw new Error('failed');
    });

describe('transaction', () => {
  it('returns the result and notifies once, nested or not', () => {
    const store = createStore(counter, { middlewares: [thunk] });
    const states = listened(store);
    const observed = [];
    store['@@observable']().subscribe({ next: (state) => observed.push(state) });
    const result = store.transaction(() => {
      store.dispatch(add());
      store.transaction(() => store.dispatch((dispatch) => dispatch(add())));
      return store.getState();
    });
    store.transaction(() => {});
    expect([result, states, observed]).toEqual([2, [2], [0, 2]]);
  });

  it('restores the very state and rethrows, whatever the middleware swallows', () => {
    const onlyAdds = () => (next) => (action) => action.type === 'add' && next(action);
    const store = createStore({ counter }, { middlewares: [onlyAdds] });
    const before = store.getState();
    const states = listened(store);
    expect(failing(store, add(), add())).toThrow('failed');
    expect(store.getState()).toBe(before);
    expect(states).toEqual([before]);
  });

  it('rolls back only the inner one when its error is caught', () => {
    const store = createStore(counter);
    const states = listened(store);
    store.transaction(() => {
      store.dispatch(add(1));
      expect(failing(store, add(10))).toThrow('failed');
      store.dispatch(add(100));
    });
    expect(states).toEqual([101]);
  });

  it('leaves the state in step with reducers that came or went meanwhile', () => {
    const store = createStore({ counter });
    store.addReducer('old', counter);
    const states = listened(store);
    const change = (run) =>
      expect(() => store.transaction(() => (run(), store.dispatch(add()).fail()))).toThrow(
        TypeError,
      );
    change(() => change(() => store.addReducer('late', counter)));
    change(() => store.removeReducer('old'));
    change(() => store.replaceReducer({ fresh: counter }));
    expect(states).toEqual([
      { counter: 0, old: 0, late: 0 },
      { counter: 0, late: 0 },
      { fresh: 0, late: 0 },
    ]);
  });

  it('refuses async work, and keeps none of it', async () => {
    const store = createStore(counter);
    expect(() => store.transaction(async () => store.dispatch(add(await 1)))).toThrow(
      /transaction: .*async/,
    );
    expect(() => store.transaction(() => Promise.resolve(store.dispatch(add())))).toThrow(
      /transaction: .*async/,
    );
    expect(() => store.transaction(add())).toThrow(/transaction: .*function, but got Object/);
    await new Promise((resolve) => setTimeout(resolve));
    expect(store.getState()).toBe(0);
  });

  it('keeps its result and works on when a listener throws', () => {
    const store = createStore(counter);
    const stop = store.subscribe(() => JSON.parse('{'));
    expect(() => store.transaction(() => store.dispatch(add()))).toThrow(/JSON/);
    stop();
    const states = listened(store);
    store.dispatch(add());
    expect(states).toEqual([2]);
  });
});

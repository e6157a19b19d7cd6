import { inspect } from 'node:util';
import { ActionCreators } from '@redux-devtools/instrument';
import { render } from '@testing-library/react';
import Provider, { applyMiddleware, createStore, useActionEffect, useStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { thunk } from 'redux-thunk';
import { add, counter, owningProviders, send, text } from '../support';
import { installDevTools } from '../support/devTools';

let instances;
beforeEach(() => void (instances = installDevTools()));

it('connects by default, with options, or not at all', () => {
  createStore(counter, { devTools: false });
  createStore(counter);
  createStore(counter, { devTools: { name: 'app' } });
  jest.replaceProperty(process, 'env', { NODE_ENV: 'production' });
  createStore(counter);
  createStore(counter, { devTools: true });
  expect(instances.map(({ options }) => options.name)).toEqual([undefined, 'app', undefined]);
});

it('replays resets, rollbacks and lazy slices, without running middleware again', () => {
  const seen = jest.fn();
  const middlewares = [thunk, () => (next) => (action) => (seen(), next(action))];
  const store = createStore({ counter }, { middlewares, enhancers: [persist({ key: 'travel' })] });
  store.dispatch((dispatch) => dispatch(add(1)));
  expect(() => store.transaction(() => store.dispatch(add(10)).fail())).toThrow();
  store.reset();
  store.dispatch(add(100));
  store.addReducer('late', counter);
  expect(store.getState()).toEqual({ counter: 100, late: 0 });

  const [{ history }] = instances;
  const visit = (index) => (
    history.dispatch(ActionCreators.jumpToState(index)),
    store.getState().counter
  );
  expect([0, 1, 2, 3, 4, 5].map(visit)).toEqual([0, 1, 11, 1, 0, 100]);
  history.dispatch(ActionCreators.toggleAction(4));
  expect(store.getState().counter).toBe(101);
  expect(seen).toHaveBeenCalledTimes(4);
});

it("leaves connecting to the enhancer in Redux's call forms", () => {
  createStore(counter, applyMiddleware(thunk));
  createStore(counter, 1, undefined);
  expect(instances).toEqual([]);
});

it("names devTools: false when an enhancer connects too, and then hears that store's actions", () => {
  const enhancers = [window.__REDUX_DEVTOOLS_EXTENSION__({})];
  expect(() => createStore(counter, { enhancers })).toThrow(/createStore: .*devTools: false/);

  const store = createStore(counter, { enhancers, devTools: false });
  const effect = jest.fn();
  const Listener = () => void useActionEffect('add', effect);
  render(
    <Provider store={store}>
      <Listener />
    </Provider>,
  );
  send(store, add());
  send(store.liftedStore, ActionCreators.toggleAction(1), ActionCreators.toggleAction(1));
  expect(effect.mock.calls).toEqual([[add(), 1]]);
});

it('runs middleware for a dispatch from the panel, and not for one while locked', () => {
  const seen = jest.fn();
  const store = createStore(counter, {
    middlewares: [() => (next) => (action) => (seen(action), next(action))],
  });
  instances[0].dispatchFromPanel(add(2));
  instances[0].history.dispatch(ActionCreators.lockChanges(true));
  store.dispatch(add(5));
  expect([store.getState(), seen.mock.calls]).toEqual([2, [[add(2)]]]);
});

it('sends no state along with a rollback', () => {
  const store = createStore({ counter, token: (state = 'secret') => state });
  expect(() => store.transaction(() => store.dispatch(add()).fail())).toThrow();
  const { actionsById } = instances[0].history.getState();
  expect(inspect(actionsById, { depth: null, showHidden: true })).toMatch(
    /^(?!.*secret).*rollback/s,
  );
});

it('skips an action from before a rollback', () => {
  const store = createStore(counter);
  const ten = add(10);
  const fail = (run) =>
    expect(() => store.transaction(() => (run(), store.dispatch(ten).fail()))).toThrow(TypeError);
  store.dispatch(add(5));
  fail(() => (store.dispatch(ten), fail(() => {})));
  store.dispatch(add(1));
  const toggle = (id) => (
    instances[0].history.dispatch(ActionCreators.toggleAction(id)),
    store.getState()
  );
  expect([1, 1, 2].map(toggle)).toEqual([1, 6, 6]);
});

it.each(owningProviders)(
  'shows time travel under %s, and calls no action effect for it',
  (_, Provider) => {
    const effect = jest.fn();
    function Counter() {
      useActionEffect('add', effect);
      return useStore().state;
    }
    const store = createStore(counter, { devTools: { instanceId: 'mine' } });
    render(
      <Provider store={store}>
        <Counter />
      </Provider>,
    );
    expect(instances.map(({ id }) => id)).toEqual(['mine']);

    send(store, add(1), add(2));
    send(instances[0].history, ActionCreators.toggleAction(1));
    expect(text()).toBe('2');
    send(instances[0].history, ActionCreators.toggleAction(1), ActionCreators.jumpToState(1));
    expect(text()).toBe('1');
    expect(effect).toHaveBeenCalledTimes(2);
  },
);

it.each(owningProviders)(
  'shows the default of a lazy slice before it was added, under %s',
  (_, Provider) => {
    const store = createStore({ counter });
    store.dispatch(add());
    store.addReducer('late', (state = { count: 0 }, action) => ({
      count: counter(state.count, action),
    }));
    store.dispatch(add(10));
    function Late() {
      const { counter, late } = useStore().state;
      return `${counter} ${late.count}`;
    }
    render(
      <Provider store={store}>
        <Late />
      </Provider>,
    );
    const [{ history }] = instances;
    const screens = [0, 1, 2, 3].map(
      (index) => (send(history, ActionCreators.jumpToState(index)), text()),
    );
    expect(screens).toEqual(['0 0', '1 0', '1 0', '11 10']);
  },
);

it('gives a thunk and an observer that default too, and adds no other slice', () => {
  const hiding =
    (create) =>
    (...args) => {
      const store = create(...args);
      const shown = ({ secret: _, ...rest }) => rest;
      return { ...store, getState: () => shown(store.getState()) };
    };
  const store = createStore({ secret: counter }, { middlewares: [thunk], enhancers: [hiding] });
  store.addReducer('late', counter);
  const observed = [];
  instances[0].history.dispatch(ActionCreators.jumpToState(0));
  store['@@observable']().subscribe({ next: (state) => observed.push(state) });
  expect([store.dispatch((_, getState) => getState()), ...observed]).toEqual([
    { late: 0 },
    { late: 0 },
  ]);
});

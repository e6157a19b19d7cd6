import { ActionCreators, instrument } from '@redux-devtools/instrument';
import { render } from '@testing-library/react';
import { createStore, useActionEffect, useStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { thunk } from 'redux-thunk';
import { add, counter, owningProviders, send, text } from '../support';

let instances;
beforeEach(() => {
  instances = [];
  window.__REDUX_DEVTOOLS_EXTENSION__ =
    (options) =>
    (create) =>
    (...args) => {
      // As the extension does.
      options.instanceId ??= `generated ${instances.length}`;
      const store = instrument()(create)(...args);
      instances.push({ options, history: store.liftedStore });
      return store;
    };
});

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

it.each(owningProviders)(
  'gives each sub-app of %s an instance, whose time travel shows',
  (_, Provider) => {
    const effect = jest.fn();
    function Counter() {
      useActionEffect('add', effect);
      return useStore().state;
    }
    const store = createStore(counter, { devTools: { instanceId: 'mine' } });
    const app = (
      <Provider store={store}>
        <Counter />
      </Provider>
    );
    render(
      <>
        {app}
        {app}
      </>,
    );
    expect(instances.map(({ options }) => options.instanceId)).toEqual(['mine', 'generated 1']);

    send(store, add(1), add(2));
    send(instances[0].history, ActionCreators.toggleAction(1));
    expect(text()).toBe('20');
    send(instances[0].history, ActionCreators.toggleAction(1), ActionCreators.jumpToState(1));
    expect(text()).toBe('10');
    expect(effect).toHaveBeenCalledTimes(2);
  },
);

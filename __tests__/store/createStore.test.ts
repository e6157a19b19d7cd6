import {
  applyMiddleware,
  bindActionCreators,
  combineReducers,
  compose,
  createStore,
  shallowEqual,
} from 'hookdux';
import { thunk } from 'redux-thunk';
import { add, counter, holding } from '../support';

const tracing = (name, trace) => () => (next) => (action) => {
  trace.push(name);
  return next(action);
};

describe('createStore', () => {
  it('takes a function or an object of reducers, and works without React', () => {
    const store = createStore({ counter, name: holding('a') });
    const listener = jest.fn();
    store.subscribe(listener);
    const action = add(2);
    expect(store.dispatch(action)).toBe(action);
    expect(store.getState()).toEqual({ counter: 2, name: 'a' });
    expect(listener).toHaveBeenCalledTimes(1);
    expect(createStore(counter).getState()).toBe(0);
  });

  it('keeps preloaded keys that no reducer owns', () => {
    const store = createStore({ counter }, { preloadedState: { counter: 5, later: 'x' } });
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 6, later: 'x' });
  });

  it('keeps the state object when no slice changes', () => {
    const store = createStore({ counter });
    const before = store.getState();
    store.dispatch({ type: 'other' });
    expect(store.getState()).toBe(before);
  });

  it('reduces initialAction once, before middleware, and leaves the options alone', () => {
    const trace = [];
    const options = Object.freeze({
      preloadedState: 9,
      initialAction: add(),
      middlewares: [tracing('m', trace)],
    });
    expect(createStore(counter, options).getState()).toBe(10);
    expect(trace).toEqual([]);
  });

  it('runs middleware outermost first, and enhancers inside it', () => {
    const trace = [];
    const enhancers = ['c', 'd'].map((name) => applyMiddleware(tracing(name, trace)));
    const middlewares = [tracing('a', trace), tracing('b', trace)];
    createStore(counter, { middlewares, enhancers }).dispatch(add());
    expect(trace).toEqual(['a', 'b', 'c', 'd']);
  });

  it("takes Redux's forms", () => {
    const store = createStore(counter, applyMiddleware(thunk));
    expect(store.dispatch((dispatch) => dispatch(add()).by)).toBe(1);
    expect(createStore(counter, 4, applyMiddleware(thunk)).getState()).toBe(4);
    expect(createStore({ counter }, { counter: 4 }, undefined).getState()).toEqual({ counter: 4 });
  });

  it('has own, enumerable members that need no `this`, even under a forgetful enhancer', () => {
    const forgetful = (create) => (reducer, state) => {
      const { getState, dispatch, subscribe, replaceReducer } = create(reducer, state);
      return { getState, dispatch, subscribe, replaceReducer };
    };
    const { dispatch, getState, transaction, reset } = {
      ...createStore(counter, { enhancers: [forgetful] }),
    };
    transaction(() => dispatch(add()));
    expect(getState()).toBe(1);
    reset();
    expect(getState()).toBe(0);
  });

  it('gives middleware getState during its set-up', () => {
    let seen;
    createStore(counter, {
      preloadedState: 3,
      middlewares: [({ getState }) => ((seen = getState()), (next) => next)],
    });
    expect(seen).toBe(3);
  });

  it('guards reducers per store, so that one may dispatch to another', () => {
    const other = createStore(counter);
    const store = createStore(
      (state = 0, { type }) => (type === 'add' && other.dispatch(add()), state),
    );
    store.dispatch(add());
    expect(other.getState()).toBe(1);
  });

  it('refuses a subscription from inside a reducer', () => {
    const store = createStore(
      (state = 0, { type }) => (type === 'add' && store.subscribe(Boolean), state),
    );
    expect(() => store.dispatch(add())).toThrow(/subscribe: called inside a reducer/);
  });

  it('replaces its reducer, and is observable', () => {
    const store = createStore(counter);
    const states = [];
    store['@@observable']().subscribe({ next: (state) => states.push(state) });
    store.replaceReducer((state, { type }) => (type === 'add' ? state + 10 : state));
    store.dispatch(add());
    expect(states).toEqual([0, 0, 10]);
  });
});

describe('bad input', () => {
  const make = (options) => () => createStore(counter, options);
  const dispatching = (action) => () => createStore(counter).dispatch(action);
  it.each([
    ['no reducer', () => createStore(5), /createStore: expected .*reducer.* but got 5/],
    [
      'a slice that is no function',
      () => createStore({ a: undefined }),
      /createStore: .*"a".*function.*undefined/,
    ],
    [
      'an undefined root',
      () => createStore(() => undefined),
      /reducer.*returned undefined.*default/,
    ],
    [
      'an undefined slice',
      () => createStore({ a: (state) => state }),
      /reducer "a": returned undefined/,
    ],
    [
      'state that is no object of slices',
      () => createStore({ counter }, { preloadedState: 5 }),
      /object.*but got 5/,
    ],
    [
      'a function as action',
      dispatching(() => {}),
      /dispatch: .*plain object.*a function.*redux-thunk/,
    ],
    ['a promise as action', dispatching(Promise.resolve()), /dispatch: .*but got Promise/],
    ['an action with no type', dispatching({}), /dispatch: .*string type.*"type" is undefined/],
    ['a bad initialAction', make({ initialAction: 'go' }), /initialAction.*plain object.*"go"/],
    [
      'a misspelt option',
      make({ middleware: [] }),
      /"middleware".*middlewares.*State goes in preloadedState/,
    ],
    ['state as options', make(5), /options, but got 5.*preloadedState/],
    [
      'one middleware for a list',
      make({ middlewares: thunk }),
      /middlewares to be an array.*a function/,
    ],
    [
      'a missing middleware',
      make({ middlewares: [thunk, undefined] }),
      /middlewares\[1\].*undefined/,
    ],
    ['a missing enhancer', make({ enhancers: [null] }), /enhancers\[0\].*null/],
    [
      'a middleware of one stage',
      make({ middlewares: [() => {}] }),
      /middleware.*store => next => action/,
    ],
    [
      'a middleware of two stages',
      make({ middlewares: [() => () => {}] }),
      /middleware.*store => next => action/,
    ],
    [
      'a dispatch during set-up',
      make({ middlewares: [(api) => api.dispatch(add())] }),
      /dispatch: .*set up/,
    ],
    [
      'two enhancers',
      () => createStore(counter, compose(), compose()),
      /several enhancers.*compose/,
    ],
    [
      'a bad replacement',
      () => createStore(counter).replaceReducer(3),
      /replaceReducer: .*but got 3/,
    ],
    [
      'no action creators',
      () => bindActionCreators(undefined, () => {}),
      /bindActionCreators: .*import \* as/,
    ],
  ])('explains %s', (_, run, message) => expect(run).toThrow(message));

  it.each([
    ['throws', () => JSON.parse('{'), /JSON/],
    ['returns undefined', () => undefined, /returned undefined for action "bad"/],
    ['dispatches', (store) => store.dispatch(add()), /dispatch: called inside a reducer/],
  ])('keeps its state and works on after a reducer %s', (_, misbehave, message) => {
    const store = createStore({
      counter: (state = 0, action) => (action.type === 'bad' ? state + 1 : counter(state, action)),
      other: (state = 0, { type }) => (type === 'bad' ? misbehave(store) : state),
    });
    const before = store.getState();
    expect(() => store.dispatch({ type: 'bad' })).toThrow(message);
    expect(store.getState()).toBe(before);
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 1, other: 0 });
  });
});

describe('helpers', () => {
  it('binds nested creators and namespaces, and skips constants', () => {
    const store = createStore(combineReducers({ counter }));
    const namespace = Object.assign(Object.create(null), { add, [Symbol.toStringTag]: 'Module' });
    namespace.default = namespace;
    const bound = bindActionCreators(
      { deep: { namespace }, add, TYPES: { ADD: 'add' }, N: 1 },
      store.dispatch,
    );
    bound.deep.namespace.add(2);
    bound.add(3);
    bindActionCreators(add, store.dispatch)(4);
    expect(Object.keys(bound).sort()).toEqual(['add', 'deep']);
    expect(store.getState()).toEqual({ counter: 9 });
  });

  it('composes from right to left', () => {
    expect(
      compose(
        (x) => `${x}!`,
        (a, b) => a + b,
      )('a', 'b'),
    ).toBe('ab!');
    expect(compose()(1)).toBe(1);
  });

  it.each([
    [{ a: NaN }, { a: NaN }, true],
    [[1], [1], true],
    [{ a: 0 }, { a: -0 }, false],
    [{ a: undefined }, { b: undefined }, false],
    [{ a: 1 }, { a: 1, b: 1 }, false],
    [{ a: {} }, { a: {} }, false],
    [null, {}, false],
  ])('shallowEqual(%p, %p) is %p', (a, b, result) => expect(shallowEqual(a, b)).toBe(result));
});

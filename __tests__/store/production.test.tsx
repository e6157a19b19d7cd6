import { act, render } from '@testing-library/react';
import * as main from 'hookdux';
import { Tracking } from 'hookdux/tracking';
import * as dropIn from 'hookdux/redux';
import { add, captureConsole, counter } from '../support';

beforeEach(() => void jest.replaceProperty(process, 'env', { NODE_ENV: 'production' }));

const { createStore } = main;
const Lost = () => void main.useStore();

it.each([
  [() => createStore(5), 'createStore: expected the reducer to be a function, but got 5.'],
  [() => createStore(counter, { todos: [] }), 'createStore: unknown option "todos".'],
  [
    () => createStore(counter).dispatch(Promise.resolve()),
    'dispatch: expected a plain object with a string type, but got Promise.',
  ],
  [
    () =>
      createStore({ a: (state = 0, { type }) => (type === 'add' ? undefined : state) }).dispatch(
        add(),
      ),
    'reducer "a": returned undefined for action "add".',
  ],
  [
    () => createStore({ counter }).addReducer('counter', () => 0),
    'addReducer: cannot add "counter".',
  ],
  [() => createStore(counter).addReducer('a', counter), 'addReducer: cannot add "a".'],
  [() => createStore(counter).transaction(async () => {}), 'transaction: got an async function.'],
  [() => (captureConsole(), render(<Lost />)), 'useStore: found no store; add a <Provider>.'],
  [
    () => dropIn.createStore(counter, main.compose(), main.compose()),
    'createStore: got several enhancers; compose them into one.',
  ],
  [
    () => dropIn.combineReducers({ a: (state) => state })({ a: 1 }, add()),
    /^reducer "a": returned undefined for action "@@redux\/INIT/,
  ],
])('gives a readable error in production %#', (run, message) => expect(run).toThrow(message));

const View = () => null;
const mount = (Subject, store = createStore(counter)) => {
  captureConsole();
  render(
    <main.Provider store={store}>
      <Subject />
    </main.Provider>,
  );
};
const selecting = (...args) =>
  function Selecting() {
    main.useSelector(...args);
  };

it.each([
  [() => createStore({ a: undefined }), /createStore: .*"a" to be a function/],
  [() => createStore(counter, null), /createStore: .*options, but got null/],
  [() => createStore(counter, 0, 'x'), /createStore: .*enhancer to be a function/],
  [() => createStore({ counter }, { preloadedState: null }), /object of slices.*null/],
  [() => createStore(counter, { middlewares: Boolean }), /middlewares to be an array/],
  [() => createStore(counter, { enhancers: [null] }), /enhancers\[0\] to be a function/],
  [() => createStore(counter, { middlewares: [() => {}] }), /store => next => action/],
  [() => createStore({ counter }).addReducer('a', 1), /addReducer: .*but got 1/],
  [() => createStore({ counter }).reset('other'), /reset: .*"other"/],
  [() => createStore({ counter }, { preloadedState: [5] }), /object of slices.*Array/],
  [() => createStore(counter).transaction(1), /transaction: .*but got 1/],
  [() => main.combineReducers(undefined), /combineReducers: .*but got undefined/],
  [() => mount(View, {}), /Provider: expected a store/],
  [() => mount(selecting('a')), /useSelector: .*selector.*"a"/],
  [() => mount(selecting(Boolean, { equalityFn: 1 })), /useSelector: .*equality.*1/],
  [() => mount(main.connect('a')(View)), /Connect\(View\): .*mapStateToProps.*"a"/],
  [() => main.connect()(undefined), /connect: expected a component/],
  [() => main.connect()({}), /connect: expected a component/],
  [() => createStore([]), /createStore: .*reducer to be a function, but got Array/],
  [() => createStore(new Map([['a', counter]])), /createStore: .*but got Map/],
  [() => createStore(counter, 5), /createStore: .*options, but got 5/],
  [() => createStore(counter, { initialAction: 'go' }), /initialAction: .*"go"/],
  [() => createStore(counter, main.compose(), main.compose()), /several enhancers/],
  [() => createStore({ counter }).addReducer(1, counter), /addReducer: .*slice name.*1/],
  [() => createStore({ counter }).addReducer('__proto__', counter), /addReducer: .*slice name/],
  [() => main.bindActionCreators(undefined, Boolean), /bindActionCreators: .*undefined/],
  [() => main.combineReducers({ a: (state) => state })({ a: 1 }, add()), /"a": returned undefined/],
  [() => (captureConsole(), render(<Tracking deep="on" />)), /Tracking: .*deep.*"on"/],
])('explains a bad argument in production %#', (run, message) => expect(run).toThrow(message));

it("leaves a mapper's result unchecked in production, as that check runs on every render", () => {
  const Connected = main.connect(
    () => undefined,
    null,
    () => 5,
  )(View);
  expect(() => mount(Connected)).not.toThrow();
});

it('combines reducers in production', () => {
  const reducer = main.combineReducers({ counter, other: undefined });
  const state = reducer({ counter: 1, stray: 1 }, add());
  expect(state).toEqual({ counter: 2 });
  expect(reducer(state, { type: 'nothing' })).toBe(state);
});

it.each([
  ['production', 0],
  ['development', 1],
])('in %s, logs a mapStateToProps that recovers %i times', (mode, count) => {
  process.env.NODE_ENV = mode;
  const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
  const store = createStore((state = { id: 'a', rows: { a: { text: 'A' } } }, { type }) =>
    type === 'add' ? { id: 'b', rows: { b: { text: 'B' } } } : state,
  );
  const Child = main.connect((state, { id }) => ({ text: state.rows[id].text }))(
    ({ text }) => text,
  );
  const Parent = () => <Child id={main.useSelector((state) => state.id)} />;
  const { container } = render(
    <main.Provider store={store}>
      <Parent />
    </main.Provider>,
  );
  act(() => void store.dispatch(add()));
  expect(container.textContent).toBe('B');
  expect(logged.mock.calls.filter(([text]) => /then recovered/.test(text))).toHaveLength(count);
});

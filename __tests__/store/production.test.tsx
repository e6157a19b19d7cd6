import { render } from '@testing-library/react';
import * as main from 'hookdux';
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
    () => createStore({ counter }).addReducer('counter', counter),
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

it('combines reducers in production', () => {
  const reducer = main.combineReducers({ counter, other: undefined });
  const state = reducer({ counter: 1, stray: 1 }, add());
  expect(state).toEqual({ counter: 2 });
  expect(reducer(state, { type: 'nothing' })).toBe(state);
});

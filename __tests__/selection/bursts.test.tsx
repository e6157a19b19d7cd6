// Several dispatches that share one render.
import { render } from '@testing-library/react';
import Provider, { connect, createStore, useSelector } from 'hookdux';
import { Suspense } from 'react';
import { captureConsole, createGate, holding, patch, send, text } from '../support';
import { quiet } from './bindings';

function mount(ui, props) {
  const store = createStore(holding({ a: 0, b: 0 }));
  render(
    <Provider store={store} {...quiet} {...props}>
      {ui}
    </Provider>,
  );
  return (...changes) => send(store, ...changes.map(patch));
}

it.each([
  [true, [1, 4]],
  [false, [1, 2, 3, 4]],
])('with tracking %p, a hook that is about to render selects from %j', (tracking, expected) => {
  const seen = [];
  const select = (state) => (seen.push(state.a), state.a);
  const Reader = () => useSelector(select);
  const burst = mount(<Reader />, { tracking });
  burst({ a: 1 }, { a: 2 }, { a: 3 }, { a: 4 });
  expect([text(), seen.slice(1)]).toEqual(['4', expected]);
});

const selectA = (state) => state.a;

it.each([
  ['a constant', () => useSelector(selectA)],
  ['an inline', () => useSelector((state) => state.a)],
])('goes on following %s selector whose value changed and changed back', (_, Reader) => {
  const burst = mount(<Reader />);
  const shown = [[1, 0], [1], [2, 1], [3], [0, 3], [0]].map((values) => {
    burst(...values.map((a) => ({ a })));
    return text();
  });
  expect(shown).toEqual(['0', '1', '1', '3', '3', '0']);
});

it('shows an equality function every value', () => {
  const keepLastNumber = (previous, next) => next === null || previous === next;
  const Reader = () => useSelector(selectA, keepLastNumber);
  mount(<Reader />)({ a: 1 }, { a: 2 }, { a: null });
  expect(text()).toBe('2');
});

it('updates the child of a connected component that threw and recovered', () => {
  const errors = captureConsole();
  const Child = () => useSelector((state) => state.b);
  const Parent = connect(({ a }) => ({ a: a.toString() }))(Child);
  mount(<Parent />)({ a: null, b: 1 }, { a: 0, b: 2 });
  expect([text(), errors]).toEqual(['2', [expect.stringMatching(/recovered/)]]);
});

it('follows the store after the render that it asked for has suspended', async () => {
  const { Wait } = createGate();
  const First = () => (useSelector(selectA) === 2 ? <Wait /> : 'first ');
  const Second = () => useSelector((state) => state.b);
  const burst = mount(
    <Suspense fallback="waiting">
      <First />
      <Second />
    </Suspense>,
  );
  burst({ a: 1, b: 1 }, { a: 2, b: 2 });
  expect(text()).toBe('waiting');
  burst({ b: 3 });
  burst({ a: 3 });
  expect(text()).toBe('first 3');
  burst({ b: 4 });
  expect(text()).toBe('first 4');
});

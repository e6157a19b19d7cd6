import { act, render } from '@testing-library/react';
import fc from 'fast-check';
import { createStore, useDispatch } from 'hookdux';
import { memo, useEffect, useLayoutEffect } from 'react';
import { bindings, holding, patch, providers } from '../support';
import { seedOr } from '../support/seed';
import { tracked } from '../support/tracking';

const key = fc.constantFrom('a', 'b', 'c', 'd');
const changes = fc.dictionary(key, fc.nat(3), { noNullPrototype: true });
const { node } = fc.letrec((tie) => ({
  node: fc.record({
    binding: fc.nat(bindings.length - 1),
    keys: fc.tuple(key, key),
    hidesChildrenAt: fc.nat(6),
    dispatchesIn: fc.constantFrom('layout', 'effect', 'clean-up', 'never', 'never'),
    changes,
    children: fc.oneof(
      { maxDepth: 4 },
      fc.constant([]),
      fc.array(tie('node'), { minLength: 1, maxLength: 3 }),
    ),
  }),
}));

const select = (state, { node: { keys }, offset }) =>
  (state[keys[0]] % 2 ? state[keys[1]] : state[keys[0]]) + offset;
const childrenOf = (node, value) => (value === node.hidesChildrenAt ? [] : node.children);

function expectedText(state, node, offset) {
  const value = select(state, { node, offset });
  const children = childrenOf(node, value).map((child) => expectedText(state, child, value % 2));
  return `(${value}${children.join('')})`;
}

// Limits the dispatches from effects, which would otherwise feed each other for ever.
let fuel;

function View({ node, value }) {
  const dispatch = useDispatch();
  const dispatchIn = (phase) => {
    if (node.dispatchesIn === phase && fuel-- > 0) dispatch(patch(node.changes));
  };
  useEffect(() => dispatchIn('effect'));
  useLayoutEffect(() => {
    dispatchIn('layout');
    return () => dispatchIn('clean-up');
  });
  return (
    <>
      ({value}
      {childrenOf(node, value).map((child, index) => element(child, value % 2, index))})
    </>
  );
}

const kinds = bindings.map(([, bind]) => memo(bind(select, View)));
function element(node, offset, index) {
  const Kind = kinds[node.binding];
  return <Kind key={index} node={node} offset={offset} />;
}

it.each(providers)(
  '%s keeps up with branching selectors and effects that dispatch',
  (_, PlainProvider) => {
    const Provider = tracked(PlainProvider);
    const steps = fc.array(fc.array(changes, { maxLength: 3 }), { minLength: 4, maxLength: 10 });
    fc.assert(
      fc.property(node, steps, (tree, steps) => {
        const store = createStore(holding({ a: 0, b: 0, c: 0, d: 0 }));
        fuel = 4;
        const { container, unmount } = render(
          <Provider store={store}>{element(tree, 0)}</Provider>,
        );
        for (const step of steps) {
          fuel = 4;
          act(() => step.forEach((state) => store.dispatch(patch(state))));
          expect(container.textContent).toBe(expectedText(store.getState(), tree, 0));
        }
        fuel = 0;
        unmount();
      }),
      { seed: seedOr(4), numRuns: 200 },
    );
  },
);

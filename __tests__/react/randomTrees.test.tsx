import { act, render } from '@testing-library/react';
import fc from 'fast-check';
import * as main from 'hookdux';
import * as dropIn from 'hookdux/react-redux';
import { memo } from 'react';
import * as theirs from 'react-redux';
import { legacy_createStore } from 'redux';
import { holding, patch } from '../support';
import { seedOr } from '../support/seed';

const key = fc.constantFrom('a', 'b', 'c');
const { node } = fc.letrec((tie) => ({
  node: fc.record({
    kind: fc.constantFrom('connect', 'connectNoProps', 'hook', 'memoHook', 'dispatchOnly'),
    key,
    passesValue: fc.boolean(),
    hidesChildrenAt: fc.nat(5),
    children: fc.oneof(
      { maxDepth: 4 },
      fc.constant([]),
      fc.array(tie('node'), { minLength: 1, maxLength: 3 }),
    ),
  }),
}));
const step = fc.record({
  patches: fc.array(fc.dictionary(key, fc.nat(3), { noNullPrototype: true }), { maxLength: 2 }),
  offset: fc.option(fc.nat(2), { freq: 2 }),
});

function play({ Provider, connect, useSelector }, tree, steps) {
  let renders = 0;
  function View({ node, offset, value = 0 }) {
    renders++;
    const children = value === node.hidesChildrenAt ? [] : node.children;
    return (
      <div>
        ({value}
        {children.map((child, index) =>
          element(child, node.passesValue ? value % 2 : offset, index),
        )}
        )
      </div>
    );
  }
  function Hook(props) {
    return View({ ...props, value: useSelector((state) => state[props.node.key] + props.offset) });
  }
  const kinds = {
    connect: connect((state, { node, offset }) => ({ value: state[node.key] + offset }))(View),
    connectNoProps: connect((state) => ({ value: state.a }))(View),
    dispatchOnly: connect()(View),
    hook: Hook,
    memoHook: memo(Hook),
  };
  function element(node, offset, index) {
    const Kind = kinds[node.kind];
    return <Kind key={index} node={node} offset={offset} />;
  }

  const store = legacy_createStore(holding({ a: 0, b: 0, c: 0 }));
  const ui = (offset) => <Provider store={store}>{element(tree, offset)}</Provider>;
  const { container, rerender, unmount } = render(ui(0));
  const screens = steps.map(({ patches, offset }) => {
    act(() => {
      patches.forEach((state) => store.dispatch(patch(state)));
      if (offset !== null) rerender(ui(offset));
    });
    return container.innerHTML;
  });
  unmount();
  return { screens, renders };
}

it.each([
  ['hookdux', main],
  ['hookdux/react-redux', dropIn],
])("%s shows React Redux's DOM for random trees, with no more renders", (_, library) => {
  fc.assert(
    fc.property(node, fc.array(step, { minLength: 4, maxLength: 10 }), (tree, steps) => {
      const [actual, expected] = [library, theirs].map((subject) => play(subject, tree, steps));
      expect(actual.screens).toEqual(expected.screens);
      expect(actual.renders).toBeLessThanOrEqual(expected.renders);
    }),
    { seed: seedOr(2), numRuns: 200 },
  );
});

import Provider, { connect, createStore, type ConnectedProps } from 'hookdux';
import { useEffect, type ComponentType } from 'react';
import { createRoot } from 'react-dom/client';

const SIZE = 10_000;
const childrenOf = (id: number) =>
  Array.from({ length: 10 }, (_, index) => id * 10 + index + 1).filter((child) => child < SIZE);

const votes = (state: number[] = Array(SIZE).fill(0), action: { type: 'voted'; id: number }) =>
  action.type === 'voted'
    ? state.map((count, id) => (id === action.id ? count + 1 : count))
    : state;

// Outside React, so that counting renders causes none.
const meter = document.createElement('output');
document.getElementById('root')!.before(meter);
let renders = 0;

type Own = { id: number };
const connector = connect(
  (state: { votes: number[] }, { id }: Own) => ({ count: state.votes[id] }),
  { vote: (id: number) => ({ type: 'voted', id }) },
);

const Node: ComponentType<Own> = connector(function NodeView({
  id,
  count,
  vote,
}: ConnectedProps<typeof connector> & Own) {
  useEffect(() => void (meter.value = `Node renders: ${++renders}`));
  const children = childrenOf(id);
  return (
    <li style={{ marginBlock: 4 }}>
      <button onClick={() => vote(id)}>
        Node {id}: {count} votes
      </button>
      {children.length > 0 && (
        <details open={id === 0} style={{ marginLeft: '1rem' }}>
          <summary className="muted">{children.length} children</summary>
          <ul>
            {children.map((child) => (
              <Node key={child} id={child} />
            ))}
          </ul>
        </details>
      )}
    </li>
  );
});

createRoot(document.getElementById('root')!).render(
  <Provider store={createStore({ votes })}>
    <ul className="card">
      <Node id={0} />
    </ul>
  </Provider>,
);

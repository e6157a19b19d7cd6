import Provider, { connect, createStore, type ConnectedProps } from 'hookdux';
import { useEffect, useState, type ComponentType, type MouseEvent } from 'react';
import { createRoot } from 'react-dom/client';
import { actions, tree, type State } from './state';

// Outside React, so that counting renders causes none.
const meter = Object.assign(document.createElement('output'), { className: 'card meter' });
document.getElementById('root')!.before(meter);
let renders = 0;

const count = (amount: number, one: string, many: string) =>
  `${amount} ${amount === 1 ? one : many}`;

type Own = { id: number };
// A connected parent drops a removed node first, so this never meets a missing id.
const connector = connect((state: State, { id }: Own) => state.nodes[id]!, actions);

function NodeView(props: ConnectedProps<typeof connector> & Own) {
  const { id, votes, parentId, childIds, vote, addChild, remove } = props;
  const [isOpen, setIsOpen] = useState(parentId === null);
  useEffect(() => void (meter.value = `Node renders: ${++renders}`));
  // The second click of a double click lands on the node that has moved up.
  const handleRemove = ({ detail }: MouseEvent) => detail < 2 && remove(id);
  return (
    <li className="node">
      <div className="row">
        <button onClick={() => vote(id)}>
          Node {id}: {count(votes, 'vote', 'votes')}
        </button>
        <button
          aria-label={`Add a child to node ${id}`}
          onClick={() => (addChild(id), setIsOpen(true))}
        >
          +
        </button>
        {parentId !== null && (
          <button aria-label={`Remove node ${id}`} onClick={handleRemove}>
            ×
          </button>
        )}
      </div>
      {childIds.length > 0 && (
        <details
          open={isOpen}
          onToggle={({ target, currentTarget }) =>
            target === currentTarget && setIsOpen(currentTarget.open)
          }
        >
          <summary className="muted">{count(childIds.length, 'child', 'children')}</summary>
          <ul>
            {childIds.map((childId) => (
              <Node key={childId} id={childId} />
            ))}
          </ul>
        </details>
      )}
    </li>
  );
}
const Node: ComponentType<Own> = connector(NodeView);

createRoot(document.getElementById('root')!).render(
  <Provider store={createStore(tree)}>
    <ul className="card">
      <Node id={0} />
    </ul>
  </Provider>,
);

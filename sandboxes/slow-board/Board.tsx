// A board with three faults, each of which a switch mends.
import { connect, shallowEqual, useDispatch, useSelector } from 'hookdux';
import { memo } from 'react';
import type { State } from './store';

export type Fixes = { memo: boolean; shallowEqual: boolean; lessState: boolean };

/** The page's own count of each component's renders, which owes nothing to the inspector. */
export const renders = { Board: 0, Card: 0, Pinned: 0, Total: 0 };

function Card({ id }: { id: number }) {
  renders.Card++;
  const { title, votes } = useSelector((state: State) => state.cards[id]!);
  const dispatch = useDispatch();
  return (
    <button onClick={() => dispatch({ type: 'voted', id })}>
      {title}: {votes}
    </button>
  );
}
const MemoCard = memo(Card);

const selectPinned = (state: State) => state.cards.slice(0, 3);
// This silences the warning that development gives of the fault below.
const NO_CHECK = { stabilityCheck: 'never' } as const;

const Pinned = memo(function Pinned({ fixes }: { fixes: Fixes }) {
  renders.Pinned++;
  // Fault: `slice` builds a new array, although the pinned cards are the same.
  const equalityFn = fixes.shallowEqual ? shallowEqual : undefined;
  const pinned = useSelector(selectPinned, { equalityFn, devModeChecks: NO_CHECK });
  return <p className="muted">Pinned: {pinned.map(({ title }) => title).join(', ')}</p>;
});

const selectTotal = (state: State) => state.cards.reduce((sum, { votes }) => sum + votes, 0);

// This one is healthy.
const Total = memo(function Total() {
  renders.Total++;
  return <p className="muted">Votes: {useSelector(selectTotal)}</p>;
});

type BoardProps = { fixes: Fixes; ui?: State['ui']; title: string; count: number };

function Board({ fixes, title, count }: BoardProps) {
  renders.Board++;
  // Fault: without `memo`, every card renders whenever the board does.
  const Item = fixes.memo ? MemoCard : Card;
  return (
    <section className="card">
      <h2>{title}</h2>
      <Pinned fixes={fixes} />
      <Total />
      <div className="row">
        {Array.from({ length: count }, (_, id) => (
          <Item key={id} id={id} />
        ))}
      </div>
    </section>
  );
}

export default connect(({ ui, cards }: State, { fixes }: { fixes: Fixes }) => ({
  title: ui.title,
  count: cards.length,
  // Fault: it takes the whole slice, which changes with every move of the pointer.
  ui: fixes.lessState ? undefined : ui,
}))(Board);

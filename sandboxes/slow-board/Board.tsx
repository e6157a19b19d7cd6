// A board with three faults, each of which a switch mends.
import { connect, shallowEqual, useDispatch, useSelector } from 'hookdux';
import { memo } from 'react';
import type { State } from './store';

export type Fixes = { memo: boolean; selectLess: boolean; shallowEqual: boolean };

/** The page's own count of each component's renders, which owes nothing to the inspector. */
export const renders = { Board: 0, Card: 0, Pinned: 0, Total: 0 };

function Card({ id, fixes }: { id: number; fixes: Fixes }) {
  renders.Card++;
  const { title, votes } = useSelector((state: State) => state.cards[id]!);
  // Fault: every card selects the id, although it only shows whether that is its own.
  const selection = useSelector(({ selected }: State) =>
    fixes.selectLess ? selected === id : selected,
  );
  const dispatch = useDispatch();
  const isSelected = selection === true || selection === id;
  return (
    <button
      aria-pressed={isSelected}
      onClick={() => dispatch({ type: isSelected ? 'voted' : 'selected', id })}
    >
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

type BoardProps = { fixes: Fixes; title: string; count: number };

function Board({ fixes, title, count }: BoardProps) {
  renders.Board++;
  // Fault: without `memo`, every card renders whenever the board does.
  const Item = fixes.memo ? MemoCard : Card;
  return (
    <section className="card">
      <h2>Selected: {title}</h2>
      <Pinned fixes={fixes} />
      <Total />
      <div className="row">
        {Array.from({ length: count }, (_, id) => (
          <Item key={id} id={id} fixes={fixes} />
        ))}
      </div>
    </section>
  );
}

export default connect(({ cards, selected }: State) => ({
  title: cards[selected]!.title,
  count: cards.length,
}))(Board);

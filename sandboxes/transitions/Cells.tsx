import { connect, useSelector, useStore } from 'hookdux';
import { memo } from 'react';

export type State = { count: number };

/** Stands for an expensive component: it takes 20 ms to render. */
function SlowCell({ count }: State) {
  for (const end = performance.now() + 20; performance.now() < end;);
  return <b>{count}</b>;
}

const kinds = [
  memo(function WithStore() {
    return <SlowCell count={useStore<State>().state.count} />;
  }),
  memo(function WithSelector() {
    return <SlowCell count={useSelector((state: State) => state.count)} />;
  }),
  connect((state: State) => ({ count: state.count }))(SlowCell),
];

/** Fifty slow cells, which read the count in each of the three ways in turn. */
export default memo(function Cells() {
  return (
    <figure>
      <figcaption className="muted">
        The count, in 50 cells that take 20 ms each to render
      </figcaption>
      <p className="cells">
        {Array.from({ length: 50 }, (_, index) => {
          const Cell = kinds[index % kinds.length]!;
          return <Cell key={index} />;
        })}
      </p>
    </figure>
  );
});

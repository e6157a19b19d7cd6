import { useStore } from 'hookdux';
import { actions, FILTERS, type State } from './state';

export default function Footer() {
  const { state, dispatch } = useStore<State>();
  const left = state.todos.filter((todo) => !todo.done).length;
  return (
    <footer className="row">
      <output className="muted" style={{ marginRight: 'auto' }}>
        {left} left
      </output>
      {FILTERS.map((filter) => (
        <button
          key={filter}
          aria-pressed={filter === state.filter}
          onClick={() => dispatch(actions.show(filter))}
        >
          {filter}
        </button>
      ))}
      <button disabled={left === state.todos.length} onClick={() => dispatch(actions.clear())}>
        Clear completed
      </button>
    </footer>
  );
}

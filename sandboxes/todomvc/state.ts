import { createSelector } from 'reselect';

export const FILTERS = ['All', 'Active', 'Completed'] as const;
type Filter = (typeof FILTERS)[number];
export type Todo = { id: number; text: string; done: boolean };
export type State = { todos: Todo[]; filter: Filter; draft: string; hasStorageFailed: boolean };

export const actions = {
  type: (text: string) => ({ type: 'typed', text }) as const,
  add: (text: string) => ({ type: 'added', text }) as const,
  change: (id: number, changes: Partial<Todo>) => ({ type: 'changed', id, changes }) as const,
  remove: (id: number) => ({ type: 'removed', id }) as const,
  clear: () => ({ type: 'cleared' }) as const,
  warn: (hasStorageFailed: boolean) => ({ type: 'warned', hasStorageFailed }) as const,
  show: (filter: Filter) => ({ type: 'filtered', filter }) as const,
};
type Action = ReturnType<(typeof actions)[keyof typeof actions]>;

const isTodo = (todo: Partial<Todo> | null): boolean =>
  typeof todo?.id === 'number' && typeof todo.text === 'string';

/** If this throws, `persist` backs the saved text up, and starts from the defaults. */
export function mergeIfValid(saved: Partial<State>, defaults: State): State {
  const state = { ...defaults, ...saved };
  if (Array.isArray(state.todos) && state.todos.every(isTodo)) return state;
  throw new Error('The saved todos are not a list of todos.');
}

function todos(state: Todo[] = [], action: Action): Todo[] {
  switch (action.type) {
    case 'added':
      return [...state, { id: (state.at(-1)?.id ?? 0) + 1, text: action.text, done: false }];
    case 'changed':
      return state.map((todo) => (todo.id === action.id ? { ...todo, ...action.changes } : todo));
    case 'removed':
      return state.filter((todo) => todo.id !== action.id);
    case 'cleared':
      return state.filter((todo) => !todo.done);
    default:
      return state;
  }
}

function filter(state: Filter = 'All', action: Action): Filter {
  return action.type === 'filtered' ? action.filter : state;
}

function draft(state = '', action: Action): string {
  if (action.type === 'typed') return action.text;
  return action.type === 'added' ? '' : state;
}

function hasStorageFailed(state = false, action: Action): boolean {
  return action.type === 'warned' ? action.hasStorageFailed : state;
}

export const reducers = { todos, filter, draft, hasStorageFailed };

export const selectVisible = createSelector(
  [(state: State) => state.todos, (state: State) => state.filter],
  (todos, filter) =>
    todos.filter(({ done }) => filter === 'All' || done === (filter === 'Completed')),
);

import { useDispatch, useSelector } from 'hookdux';
import { memo, useState, type KeyboardEvent } from 'react';
import { actions, selectVisible, type Todo } from './state';

const TodoItem = memo(function TodoItem({ id, text, done }: Todo) {
  const dispatch = useDispatch();
  const [isEditing, setEditing] = useState(false);

  function save(edited: string) {
    setEditing(false);
    dispatch(edited.trim() ? actions.change(id, { text: edited.trim() }) : actions.remove(id));
  }

  function handleKey({ key, currentTarget }: KeyboardEvent<HTMLInputElement>) {
    if (key === 'Escape') currentTarget.value = text;
    if (key === 'Enter' || key === 'Escape') currentTarget.blur();
  }

  return (
    <li className="row">
      {isEditing ? (
        <input
          key="editor"
          aria-label="Todo text"
          autoFocus
          defaultValue={text}
          onKeyDown={handleKey}
          onBlur={(event) => save(event.target.value)}
        />
      ) : (
        <>
          <input
            type="checkbox"
            aria-label={text}
            checked={done}
            onChange={() => dispatch(actions.change(id, { done: !done }))}
          />
          <span className={done ? 'grow done' : 'grow'} onDoubleClick={() => setEditing(true)}>
            {text}
          </span>
          <button aria-label={`Edit ${text}`} onClick={() => setEditing(true)}>
            Edit
          </button>
          <button aria-label={`Delete ${text}`} onClick={() => dispatch(actions.remove(id))}>
            ×
          </button>
        </>
      )}
    </li>
  );
});

export default function TodoList() {
  const todos = useSelector(selectVisible);
  return (
    <ul>
      {todos.map((todo) => (
        <TodoItem key={todo.id} {...todo} />
      ))}
    </ul>
  );
}

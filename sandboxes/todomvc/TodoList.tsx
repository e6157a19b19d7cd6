import { useDispatch, useSelector } from 'hookdux';
import { memo, useState, type KeyboardEvent, type MouseEvent } from 'react';
import { actions, selectVisible, type Todo } from './state';

const TodoItem = memo(function TodoItem({ id, text, done }: Todo) {
  const dispatch = useDispatch();
  // The text as the edit began. Another tab may change `text` meanwhile.
  const [original, setOriginal] = useState<string | null>(null);
  const isEditing = original !== null;

  function save(edited: string) {
    setOriginal(null);
    if (edited === original) return;
    // Only Enter removes an emptied todo, or a click elsewhere would move the rows under the pointer.
    if (edited.trim()) dispatch(actions.change(id, { text: edited.trim() }));
  }

  function handleKey({
    key,
    keyCode,
    nativeEvent,
    currentTarget,
  }: KeyboardEvent<HTMLInputElement>) {
    // These keys belong to the input method while it composes. Safari says so only with code 229.
    if (nativeEvent.isComposing || keyCode === 229) return;
    if (key === 'Escape') currentTarget.value = original!;
    if (key === 'Enter' && !currentTarget.value.trim()) dispatch(actions.remove(id));
    if (key === 'Enter' || key === 'Escape') currentTarget.blur();
  }

  function handleDelete({ detail }: MouseEvent) {
    // The second click of a double click lands on the row that has moved up.
    if (detail < 2) dispatch(actions.remove(id));
  }

  // The editor lies over the row. If it changed the row's height, the other rows would move under
  // the pointer as a click ended the edit, and that click would be lost.
  return (
    <li className="todo">
      <div className="row" style={{ visibility: isEditing ? 'hidden' : undefined }}>
        <input
          type="checkbox"
          aria-label={text}
          checked={done}
          onChange={() => dispatch(actions.change(id, { done: !done }))}
        />
        <span className={done ? 'grow done' : 'grow'} onDoubleClick={() => setOriginal(text)}>
          {text}
        </span>
        <button aria-label={`Edit ${text}`} onClick={() => setOriginal(text)}>
          Edit
        </button>
        <button aria-label={`Delete ${text}`} onClick={handleDelete}>
          ×
        </button>
      </div>
      {isEditing && (
        <input
          aria-label="Todo text"
          autoFocus
          defaultValue={original}
          onKeyDown={handleKey}
          onBlur={(event) => save(event.target.value)}
        />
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

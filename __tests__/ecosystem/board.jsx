import { DragDropContext, Draggable, Droppable } from '@hello-pangea/dnd';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Board() {
  const [items, setItems] = useState(['a', 'b', 'c']);
  const move = ({ source, destination }) =>
    setItems(items.toSpliced(source.index, 1).toSpliced(destination.index, 0, items[source.index]));
  return (
    <DragDropContext onDragEnd={move}>
      <Droppable droppableId="list">
        {(list) => (
          <ul ref={list.innerRef} {...list.droppableProps}>
            {items.map((item, index) => (
              <Draggable key={item} draggableId={item} index={index}>
                {(row) => (
                  <li
                    ref={row.innerRef}
                    {...row.draggableProps}
                    {...row.dragHandleProps}
                    style={{ height: 50, ...row.draggableProps.style }}
                  >
                    {item}
                  </li>
                )}
              </Draggable>
            ))}
            {list.placeholder}
          </ul>
        )}
      </Droppable>
    </DragDropContext>
  );
}

createRoot(document.getElementById('root')).render(<Board />);

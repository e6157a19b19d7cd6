import { useEffect } from 'react';
import type { Send } from './chatSaga';
import { Chat, makeChatStore } from './chatStore';
import { MessageForm } from './MessageForm';
import { useAppDispatch, useAppSelector } from './store';
import { sendMessage } from './thunks';

export function ChatWindow({ id }: { id: number }) {
  const dispatch = useAppDispatch();
  const send: Send = (from, text) => dispatch(sendMessage(id, from, text));
  return (
    <Chat.Provider key={id} store={() => makeChatStore(id, send)}>
      <Conversation />
    </Chat.Provider>
  );
}

function Conversation() {
  const from = useAppSelector((state) => state.user?.name ?? ''); // The desk's store.
  const { state, dispatch } = Chat.useStore(); // This chat's store.
  useEffect(() => {
    dispatch({ type: 'shown' });
    return () => void dispatch({ type: 'hidden' });
  }, [dispatch]);

  return (
    <div className="box chat">
      <div className="muted">{state.status}</div>
      <ul aria-live="polite">
        {state.lines.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
      <MessageForm from={from} onSend={(text) => dispatch({ type: 'said', from, text })} />
    </div>
  );
}

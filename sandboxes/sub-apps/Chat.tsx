import { Provider, useStore } from 'hookdux';
import { makeChatStore } from './chatStore';
import { useAppDispatch, useAppSelector } from './store';

const useChatStore = useStore.withTypes<ReturnType<typeof makeChatStore>>();

// This component is above the chat's Provider, so its hooks reach the host's store.
export function Chat({ ticketId }: { ticketId: number }) {
  const user = useAppSelector((state) => state.user);
  const dispatch = useAppDispatch();
  const onSent = () => dispatch({ type: 'messageSent', id: ticketId });
  return (
    <Provider key={ticketId} store={() => makeChatStore(onSent)}>
      {user && <Conversation user={user} />}
    </Provider>
  );
}

// This one is below it, so its hook reaches the chat's own store.
function Conversation({ user }: { user: string }) {
  const { state, dispatch } = useChatStore();
  const greet = () => dispatch({ type: 'said', from: user, text: 'We are looking into it.' });
  return (
    <div className="box chat">
      <button onClick={greet}>Send a message</button>
      <ul>
        {state.lines.map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </ul>
    </div>
  );
}

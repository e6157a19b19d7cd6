import { Activity, useState } from 'react';
import { ChatWindow } from './ChatWindow';
import { Note } from './Note';
import type { Ticket } from './reducers';
import { useAppSelector } from './store';

type Mode = 'closed' | 'visible' | 'hidden';

/** The buttons of a chat in each mode, and the mode that each leads to. */
const BUTTONS: Record<Mode, Record<string, Mode>> = {
  closed: { 'Open chat': 'visible', 'Open in the background': 'hidden' },
  visible: { 'Hide chat': 'hidden', 'Close chat': 'closed' },
  hidden: { 'Show chat': 'visible', 'Close chat': 'closed' },
};

export function TicketCard({ id, subject }: Ticket) {
  const sent = useAppSelector((state) => state.sent[id] ?? 0);
  const [mode, setMode] = useState<Mode>('closed');
  return (
    <section className="card" aria-label={subject}>
      <h2>{subject}</h2>
      <Note id={id} />
      <div className="row">
        {Object.entries(BUTTONS[mode]).map(([label, next], index) => (
          // The index is the key, so that a button keeps the focus as its label changes.
          <button key={index} onClick={() => setMode(next)}>
            {label}
          </button>
        ))}
        <span className="muted">Messages sent: {sent}</span>
      </div>
      {mode !== 'closed' && (
        <Activity mode={mode}>
          <ChatWindow id={id} />
        </Activity>
      )}
    </section>
  );
}

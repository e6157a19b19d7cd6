import { useState, type SyntheticEvent } from 'react';

export function MessageForm({ from, onSend }: { from: string; onSend: (text: string) => void }) {
  const [text, setText] = useState('');
  function submit(event: SyntheticEvent) {
    event.preventDefault();
    onSend(text.trim());
    setText('');
  }
  return (
    <form className="row compose" onSubmit={submit}>
      <label className="grow">
        Message from {from}
        <input value={text} onChange={(event) => setText(event.target.value)} />
      </label>
      <button disabled={!text.trim()}>Send</button>
    </form>
  );
}

import { useEffect } from 'react';
import type { DeskAction } from './reducers';
import { store, useAppSelector } from './store';

const report = (state = { messages: 0 }, action: DeskAction) =>
  action.type === 'messageSent' ? { messages: state.messages + 1 } : state;

export default function Report() {
  // `addReducer` returns the function that removes the slice.
  useEffect(() => store.addReducer('report', report), []);
  const messages = useAppSelector((state) => state.report?.messages ?? 0);
  return <p>Sent since the report was opened: {messages}</p>;
}

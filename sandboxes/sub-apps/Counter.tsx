import { useStore } from 'hookdux';

export function Counter({ type }: { type: string }) {
  const { state, dispatch } = useStore<number>();
  return <button onClick={() => dispatch({ type })}>Count: {state}</button>;
}

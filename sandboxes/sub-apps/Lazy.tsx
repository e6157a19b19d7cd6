import { useDispatch, useSelector } from 'hookdux';
import { appStore, counter } from './store';

// This module loads with its route, and brings its own slice.
export const addSlice = () => appStore.addReducer('stars', counter('starred'));

export default function Lazy() {
  const dispatch = useDispatch();
  const stars = useSelector((state: { stars: number }) => state.stars);
  return (
    <section className="card">
      <h2>A lazily loaded slice</h2>
      <p className="muted">This route has just added “stars” to the page's store, below.</p>
      <button onClick={() => dispatch({ type: 'starred' })}>Stars: {stars}</button>
    </section>
  );
}

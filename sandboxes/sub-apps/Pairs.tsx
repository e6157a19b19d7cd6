// The other ways in which two Providers can get their stores.
import Provider, { createStore, scope, useStore, type Action, type Store } from 'hookdux';
import type { ReactNode } from 'react';

const counter =
  (type: string) =>
  (state = 0, action: Action) =>
    action.type === type ? state + 1 : state;

const isolated = createStore(counter('add'), { shared: false });
const shared = createStore(counter('add'), { shared: true });
const whole = createStore({ left: counter('left'), right: counter('right') });
const [left, right] = [scope(whole, 'left'), scope(whole, 'right')];

function Counter({ type }: { type: string }) {
  const { state, dispatch } = useStore<number>();
  return <button onClick={() => dispatch({ type })}>Count: {state}</button>;
}

function Pair({ title, about, children }: { title: string; about: string; children: ReactNode }) {
  return (
    <section className="card" aria-label={title}>
      <h2>{title}</h2>
      <p className="muted">{about}</p>
      <div className="halves">{children}</div>
    </section>
  );
}

function SubApp({ name, store, type = 'add' }: { name: string; store: Store; type?: string }) {
  return (
    <div className="box">
      <div className="muted">{name}</div>
      <Provider store={store}>
        <Counter type={type} />
      </Provider>
    </div>
  );
}

function WholeState() {
  return <code>{JSON.stringify(useStore().state)}</code>;
}

export const Pairs = () => (
  <>
    <Pair
      title="Isolated"
      about="Two Providers get one store, and the second runs its own copy. The copy ends with its Provider, so it is back at 0 when you return to this page."
    >
      <SubApp name="The store" store={isolated} />
      <SubApp name="Its copy" store={isolated} />
    </Pair>
    <Pair title="Shared" about="With shared: true, both Providers show the same state.">
      <SubApp name="The store" store={shared} />
      <SubApp name="The same store" store={shared} />
    </Pair>
    <Pair title="Scoped" about="With scope, each sub-app sees one slice of a larger store.">
      <SubApp name="Slice “left”" store={left} type="left" />
      <SubApp name="Slice “right”" store={right} type="right" />
      <Provider store={whole}>
        <WholeState />
      </Provider>
    </Pair>
  </>
);

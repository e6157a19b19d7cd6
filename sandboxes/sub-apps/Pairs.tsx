// The other ways in which two Providers can get their stores.
import Provider, { createStore, scope, useStore, type Action, type Store } from 'hookdux';
import type { ReactNode } from 'react';

const counter =
  (type: string) =>
  (state = 0, action: Action) =>
    action.type === type ? state + 1 : state;

const makeStore = () => createStore(counter('add'));
const shared = makeStore();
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

type SubAppProps = { name: string; store: Store | (() => Store); type?: string };

function SubApp({ name, store, type = 'add' }: SubAppProps) {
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
      about="Given a factory, each Provider makes a store of its own. That store ends with its Provider, so it is back at 0 when you return to this page."
    >
      <SubApp name="One store" store={makeStore} />
      <SubApp name="Another store" store={makeStore} />
    </Pair>
    <Pair title="Shared" about="Given one store, both Providers show the same state.">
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

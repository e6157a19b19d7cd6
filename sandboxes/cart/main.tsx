import Provider, { connect, createStore, type ConnectedProps } from 'hookdux';
import { Component } from 'react';
import { createRoot } from 'react-dom/client';
import { thunk } from 'redux-thunk';
import { actions, PAYING, reducers, selectLines, selectTotal, type State } from './state';

const withLines = connect(
  (state: State) => ({
    lines: selectLines(state),
    isLoading: !state.products,
    isLocked: state.status === PAYING,
    error: state.loadError,
  }),
  actions,
);
const Shelf = withLines(
  class extends Component<ConnectedProps<typeof withLines>> {
    override componentDidMount() {
      this.props.stock();
    }

    override render() {
      const { lines, isLoading, isLocked, error, add, remove, stock } = this.props;
      if (error) {
        return (
          <p role="alert">
            The products could not be loaded. {error} <button onClick={() => stock()}>Retry</button>
          </p>
        );
      }
      if (isLoading) return <p>Loading products…</p>;
      return (
        <ul>
          {lines.map(({ id, name, price, quantity }) => (
            <li key={id} className="row">
              <span className="grow">
                {name}
                <br />
                <span className="muted">
                  ${price} × {quantity}
                </span>
              </span>
              <button aria-label={`Add ${name}`} disabled={isLocked} onClick={() => add(id)}>
                Add
              </button>
              <button
                aria-label={`Remove ${name}`}
                disabled={isLocked || !quantity}
                onClick={() => remove(id)}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
      );
    }
  },
);

const withTotal = connect(
  (state: State) => ({ total: selectTotal(state), status: state.status, error: state.payError }),
  actions,
);
const Till = withTotal(
  class extends Component<ConnectedProps<typeof withTotal>> {
    override render() {
      const { total, status, error, checkOut } = this.props;
      return (
        <div className="row">
          <b>Total ${total}</b>
          <button disabled={!total || status === PAYING} onClick={() => checkOut()}>
            Check out
          </button>
          <output className="muted">{status}</output>
          {error && <b role="alert">No order was confirmed. {error}</b>}
        </div>
      );
    }
  },
);

createRoot(document.getElementById('root')!).render(
  <Provider store={createStore(reducers, { middlewares: [thunk] })}>
    <section className="card">
      <Shelf />
      <Till />
    </section>
  </Provider>,
);

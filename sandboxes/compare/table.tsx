// The app. Both sides run this very code, and differ only in `bindings`.
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { memo, type ComponentType, type ReactNode } from 'react';
import type { Store } from 'redux';

export interface Bindings {
  Provider: ComponentType<{ store: Store; children: ReactNode }>;
  /** It goes around the rows. */
  Wrapper: ComponentType<{ children: ReactNode }>;
  useSelector<State, Value>(select: (state: State) => Value): Value;
}

type Stock = { id: number; price: number };
type State = { stocks: Stock[] };

/** The ways in which a row can search for its price. */
export const lookups = {
  find: (stocks: Stock[], id: number) => stocks.find((stock) => stock.id === id)!.price,
  filter: (stocks: Stock[], id: number) => stocks.filter((stock) => stock.id === id)[0]!.price,
};

export interface Settings {
  rowCount: number;
  lookup: keyof typeof lookups;
}

const range = (length: number) => Array.from({ length }, (_, index) => index);
const PAGE = 100;

/** `extra` is rendered below the Provider too. */
export function createTable(bindings: Bindings, { rowCount, lookup }: Settings, extra: ReactNode) {
  const { Provider, Wrapper, useSelector } = bindings;
  const slice = createSlice({
    name: 'stocks',
    initialState: range(rowCount).map((id): Stock => ({ id, price: 100 })),
    reducers: {
      traded(stocks, { payload }: PayloadAction<{ id: number; change: number }>) {
        stocks[payload.id]!.price += payload.change;
      },
    },
  });
  const store = configureStore({
    reducer: { stocks: slice.reducer },
    // These checks visit every row, and would drown what is being measured.
    middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
    devTools: false,
  });

  const meter = { selectorRuns: 0 };
  const Row = memo(function Row({ id }: { id: number }) {
    const price = useSelector(function selectPrice(state: State) {
      meter.selectorRuns++;
      return lookups[lookup](state.stocks, id);
    });
    return (
      <p>
        Stock {id + 1} <b>${price}</b>
      </p>
    );
  });

  return {
    meter,
    trade: (id: number, change: number) => store.dispatch(slice.actions.traded({ id, change })),
    element: (
      <Provider store={store}>
        <Wrapper>
          {range(rowCount / PAGE).map((page) => (
            <div key={page}>
              {range(PAGE).map((index) => (
                <Row key={index} id={page * PAGE + index} />
              ))}
            </div>
          ))}
        </Wrapper>
        {extra}
      </Provider>
    ),
  };
}

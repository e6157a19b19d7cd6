// The app. Both sides run this very code, and differ only in `bindings`.
import {
  configureStore,
  createEntityAdapter,
  createSlice,
  type PayloadAction,
} from '@reduxjs/toolkit';
import { memo, type ComponentType, type ReactNode } from 'react';
import type { Store } from 'redux';

export interface Bindings {
  Provider: ComponentType<{ store: Store; children: ReactNode }>;
  useSelector<State, Value>(select: (state: State) => Value): Value;
}

type Stock = { id: number; price: number };
const adapter = createEntityAdapter<Stock>();
const { selectById } = adapter.getSelectors();
const range = (length: number) => Array.from({ length }, (_, index) => index);
const PAGE = 100;

export function createTable({ Provider, useSelector }: Bindings, rowCount: number) {
  const stocks = range(rowCount).map((id) => ({ id, price: 100 }));
  const slice = createSlice({
    name: 'stocks',
    initialState: adapter.setAll(adapter.getInitialState(), stocks),
    reducers: {
      traded(state, { payload }: PayloadAction<{ id: number; change: number }>) {
        state.entities[payload.id]!.price += payload.change;
      },
    },
  });
  const store = configureStore({
    reducer: { stocks: slice.reducer },
    // These checks visit every row, and would drown what is being measured.
    middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
    devTools: false,
  });
  type State = ReturnType<typeof store.getState>;

  const meter = { selectorRuns: 0 };
  const Row = memo(function Row({ id }: { id: number }) {
    const { price } = useSelector((state: State) => {
      meter.selectorRuns++;
      return selectById(state.stocks, id)!;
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
        {range(rowCount / PAGE).map((page) => (
          <div key={page}>
            {range(PAGE).map((index) => (
              <Row key={index} id={page * PAGE + index} />
            ))}
          </div>
        ))}
      </Provider>
    ),
  };
}

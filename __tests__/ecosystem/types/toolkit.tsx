import {
  configureStore,
  createAsyncThunk,
  createSlice,
  type PayloadAction,
} from '@reduxjs/toolkit';
import { Provider, useDispatch, useSelector, useStore } from 'react-redux';
import { exactly } from '../.generated/types/exactly';

const load = createAsyncThunk('load', async (id: number) => `${id}`);
const slice = createSlice({
  name: 'count',
  initialState: 0,
  reducers: { added: (state, { payload }: PayloadAction<number>) => state + payload },
});
const store = configureStore({ reducer: { count: slice.reducer } });
const useAppSelector = useSelector.withTypes<ReturnType<typeof store.getState>>();
const useAppDispatch = useDispatch.withTypes<typeof store.dispatch>();
const useAppStore = useStore.withTypes<typeof store>();

function Count() {
  const dispatch = useAppDispatch();
  exactly<Promise<string>>()(dispatch(load(1)).unwrap());
  exactly<number>()(useAppSelector((state) => state.count));
  exactly<number>()(useAppStore().getState().count);
  // @ts-expect-error An action needs a type.
  dispatch({ payload: 1 });
  return null;
}

export const app = (
  <Provider store={store}>
    <Count />
  </Provider>
);

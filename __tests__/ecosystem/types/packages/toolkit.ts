// A package whose sub-app has a Toolkit store.
import { configureStore } from '@reduxjs/toolkit';
import { createStoreContext, hookduxEnhancer, useDispatch, useStoreApi } from 'hookdux';

export const makeStore = () =>
  configureStore({
    reducer: { count: (state: number = 0) => state },
    enhancers: (defaults) => defaults().concat(hookduxEnhancer()),
  });
type AppStore = ReturnType<typeof makeStore>;

export const useAppDispatch = useDispatch.withTypes<AppStore['dispatch']>();
export const useAppStoreApi = useStoreApi.withTypes<AppStore>();
export const Counter = createStoreContext<AppStore>();
export const members = { ...Counter };

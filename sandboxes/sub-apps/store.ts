import { createStore, type Action } from 'hookdux';

export const counter =
  (type: string) =>
  (state = 0, action: Action) =>
    action.type === type ? state + 1 : state;

export const appStore = createStore({ left: counter('left'), right: counter('right') });

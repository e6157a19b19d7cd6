import { Provider } from 'hookdux';
import { Tracking } from 'hookdux/tracking';

export const TrackingProvider = ({ store, children }) => (
  <Provider store={store}>
    <Tracking>{children}</Tracking>
  </Provider>
);

export const reducers = {
  user: (state = '') => state,
  visits: (state = 0, { type }) => (type === 'visit' ? state + 1 : state),
};

// Each shape gives the reducers and the tree for `size` components, numbered by `id`.
import { createSelector } from 'reselect';
import { range } from './apps.jsx';

const Cell = ({ value }) => <i>{value}</i>;
const unread = (state = 0, { type }) => (type === 'unread' ? state + 1 : state);

const values =
  (first, length) =>
  (state = Array(length).fill(0), { type, id }) => {
    if (type === 'all') return state.map((value) => value + 1);
    const isMine = type === 'one' && id >= first && id < first + length;
    return isMine ? state.with(id - first, state[id - first] + 1) : state;
  };

function groups(size, Row) {
  const each = size / 100;
  return range(100).map((group) => (
    <div key={group}>
      {range(each).map((index) => (
        <Row key={index} id={group * each + index} />
      ))}
    </div>
  ));
}

function sliced(size, makeSelector) {
  const each = size / 100;
  const keys = range(100).map((slice) => `slice${slice}`);
  const selectors = keys.map(makeSelector);
  return {
    reducers: {
      unread,
      ...Object.fromEntries(keys.map((key, slice) => [key, values(slice * each, each)])),
    },
    tree: (bind) =>
      groups(
        size,
        bind((state, { id }) => selectors[Math.floor(id / each)](state)[id % each], Cell),
      ),
  };
}

const oneSlice = (size, tree) => ({ reducers: { unread, rows: values(0, size) }, tree });
const selectRow = (state, { id }) => state.rows[id];

export const shapes = {
  slices: (size) => sliced(size, (key) => (state) => state[key]),
  reselect: (size) =>
    sliced(size, (key) => createSelector([(state) => state[key]], (slice) => [...slice])),
  entities: (size) => oneSlice(size, (bind) => groups(size, bind(selectRow, Cell))),
  tree: (size) =>
    oneSlice(size, (bind) => {
      const Node = bind(selectRow, ({ id, value }) => (
        <div>
          <i>{value}</i>
          {[2 * id + 1, 2 * id + 2].map((child) => child < size && <Node key={child} id={child} />)}
        </div>
      ));
      return <Node id={0} />;
    }),
};

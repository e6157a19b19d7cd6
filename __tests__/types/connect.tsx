import {
  connect,
  useSelector,
  type ConnectedProps,
  type MapStateToProps,
  type TypedUseSelectorHook,
} from 'hookdux/react-redux';
import { applyMiddleware, bindActionCreators, createStore, type Dispatch } from 'hookdux/redux';
import { Component } from 'react';
import { thunk } from 'redux-thunk';
import { exactly } from './exactly';

type State = { names: string[] };
type Own = { id: number };
const rename = (name: string) => ({ type: 'rename', name });
const mapState = (state: State, { id }: Own) => ({ name: state.names[id]! });

const connector = connect(mapState, { rename, load: () => async () => 1 + 1 });
class Row extends Component<ConnectedProps<typeof connector> & { size: number }> {
  static defaultProps = { size: 1 };
  static title = 'row';
  override render() {
    exactly<Promise<number>>()(this.props.load());
    exactly<string>()(this.props.name);
    // @ts-expect-error A name is a string.
    this.props.rename(1);
    return null;
  }
}
const ConnectedRow = connector(Row);
exactly<string>()(ConnectedRow.title);

const Name = (_props: { name: string }) => null;
const Editor = (_props: { name: string; rename(name: string): void }) => null;
const typedMapState: MapStateToProps<{ name: string }, Own, State> = mapState;
const ByFactory = connect(
  () => mapState,
  () => (dispatch: Dispatch) => bindActionCreators({ rename }, dispatch),
)(Editor);
const ByFunction = connect(typedMapState, (dispatch) => ({
  rename: (name: string) => dispatch(rename(name)),
}))(Editor);
const Explicit = connect<{ name: string }, { rename: typeof rename }, Own, State>(mapState, {
  rename,
})(Editor);
const Merged = connect(mapState, null, ({ name }, _dispatchProps, { id }) => ({ name: name + id }))(
  Name,
);
const Stateless = connect(null, { rename }, (_none: undefined, bound) => ({ ...bound, name: 'a' }))(
  Editor,
);
const Dispatching = connect(null, null, (_none: undefined, { dispatch }) => ({
  name: dispatch.name,
}))(Name);
const Bare = connect()((_props: { dispatch: Dispatch; label: string }) => null);
// @ts-expect-error The injected prop is of the wrong type.
connect(mapState)((_props: { name: number }) => null);

export const elements = [
  <ConnectedRow id={1} />,
  <ByFactory id={1} />,
  <ByFunction id={1} />,
  <Explicit id={1} />,
  <Merged id={1} />,
  <Stateless />,
  <Dispatching />,
  <Bare label="a" />,
  // @ts-expect-error An own prop is missing.
  <ConnectedRow />,
  // @ts-expect-error An own prop is of the wrong type.
  <ByFactory id="1" />,
  // @ts-expect-error An injected prop cannot be passed.
  <Explicit id={1} name="a" />,
];

const useOldStyle: TypedUseSelectorHook<State> = useSelector;
const useAppSelector = useSelector.withTypes<State>();
export function useNames() {
  exactly<string[]>()(useOldStyle((state) => state.names));
  // @ts-expect-error The state has no such key.
  useAppSelector((state) => state.missing);
}

exactly<number>()(
  createStore((state: number = 0) => state, applyMiddleware(thunk)).dispatch(() => 1 + 1),
);

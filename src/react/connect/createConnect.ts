'use client';
import { React } from '../react.js';
import { bindNestedActionCreators } from '../../store/bindNestedActionCreators.js';
import { bindActionCreators } from '../../store/core/bindActionCreators.js';
import { isObject } from '../../store/core/isPlainObject.js';
import type { ActionCreatorsMapObject, Dispatch } from '../../store/core/types.js';
import { assertComponent, refuseBadProps, warnOfPure, type PropsCheck } from './checks.js';
import { hoistStatics } from './hoistStatics.js';
import type { MapToProps, Props } from './Mapper.js';
import type { Connection } from './PropsSelection.js';
import type { Connect, ConnectOptions, NestingConnect } from './types.js';
import { useConnected, type Wrapping } from './useConnected.js';

type Bind = (creators: ActionCreatorsMapObject, dispatch: Dispatch) => Props;

function createConnect(bind: Bind, checkProps?: PropsCheck): unknown {
  return function connect(
    mapStateToProps?: MapToProps,
    mapDispatch?: MapToProps | ActionCreatorsMapObject,
    mergeProps?: Connection['mergeProps'],
    options: ConnectOptions<unknown, Props, Props, Props> = {},
  ) {
    if (process.env.NODE_ENV !== 'production') warnOfPure(options);
    const mapDispatchToProps = (
      isObject(mapDispatch)
        ? (dispatch: Dispatch) => bind(mapDispatch as ActionCreatorsMapObject, dispatch)
        : mapDispatch || ((dispatch: Dispatch) => ({ dispatch }))
    ) as MapToProps;

    return (Component: React.ComponentType): object => {
      if (process.env.NODE_ENV !== 'production') assertComponent(Component);
      const displayName = `Connect(${Component.displayName || Component.name || 'Component'})`;
      const wrapping: Wrapping = {
        ...options,
        mapStateToProps,
        mapDispatchToProps,
        mergeProps,
        checkProps,
        displayName,
        Component,
      };
      const { forwardRef } = options;
      const Connect = (ownProps: Props, ref?: unknown): React.ReactNode =>
        useConnected(wrapping, ownProps, forwardRef && ref);
      Connect.displayName = displayName;

      const wrapper = React.memo(forwardRef ? React.forwardRef(Connect) : Connect);
      hoistStatics(Object.assign(wrapper, { displayName, WrappedComponent: Component }), Component);
      return wrapper;
    };
  };
}

/**
 * Gives a class or function component props from the store, and renders it only when those or its
 * own props change.
 */
export const flatConnect = /* @__PURE__ */ createConnect(bindActionCreators) as Connect;

/**
 * Gives a class or function component props from the store, and renders it only when those or its
 * own props change. An object of action creators may nest.
 *
 * @example
 * connect((state: State) => ({ todos: state.todos }), { actions })(TodoList);
 */
export const connect = /* @__PURE__ */ createConnect(
  bindNestedActionCreators,
  refuseBadProps,
) as NestingConnect;

'use client';
import * as React from 'react';
import { bindNestedActionCreators } from '../../shared/bindNestedActionCreators.js';
import { bindActionCreators } from '../../redux/bindActionCreators.js';
import { isObject } from '../../redux/objects.js';
import type { ActionCreatorsMapObject, Dispatch } from '../../redux/reduxTypes.js';
import { checkComponent, warnOfPure } from './checks.js';
import { hoistStatics } from './hoistStatics.js';
import type { MapToProps, Props } from './mapper.js';
import type { Connection } from './propsSelection.js';
import type { Connect, ConnectOptions, NestingConnect } from './connectTypes.js';
import { useConnected } from './useConnected.js';

type Bind = (creators: ActionCreatorsMapObject, dispatch: Dispatch) => Props;

function createConnect(bind: Bind): unknown {
  return function connect(
    mapState?: MapToProps,
    mapDispatch?: MapToProps | ActionCreatorsMapObject,
    merger?: Connection['merger'],
    options: ConnectOptions<unknown, Props, Props, Props> = {},
  ) {
    const dispatchMapper = (
      isObject(mapDispatch)
        ? (dispatch: Dispatch) => bind(mapDispatch as ActionCreatorsMapObject, dispatch)
        : mapDispatch || ((dispatch: Dispatch) => ({ dispatch }))
    ) as MapToProps;

    return (Component: React.ComponentType): object => {
      checkComponent(Component);
      const displayName = `Connect(${Component.displayName || Component.name || 'Component'})`;
      if (process.env.NODE_ENV !== 'production') warnOfPure(displayName, options);
      const connection: Connection = {
        ...options,
        mapState,
        mapDispatch: dispatchMapper,
        merger,
        displayName,
        Component,
        isStrict: bind !== bindActionCreators,
      };
      if (process.env.NODE_ENV !== 'production') connection.origin = new Error();
      const { forwardRef } = options;
      const Connect = (ownProps: Props, ref?: unknown): React.ReactNode =>
        useConnected(connection, ownProps, forwardRef && ref);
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
export const connect = /* @__PURE__ */ createConnect(bindNestedActionCreators) as NestingConnect;

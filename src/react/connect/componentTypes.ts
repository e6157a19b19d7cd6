/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type --
   Code written for React Redux relies on these defaults and on their looseness. */
import type * as React from 'react';
import type { Store } from '../../store/core/types.js';
import type { StoreContext } from '../provider/context.js';
import type { HoistedStatics } from './hoistStatics.js';

/** The props that every connected component accepts. */
export interface ConnectProps {
  /** A context to read instead of the one given to `connect`. */
  context?: StoreContext;
  /** A store to use instead of the Provider's. */
  store?: Store;
}

/** {@link ConnectProps}, yielding to a component that has its own `context` prop. */
export type ConnectPropsMaybeWithoutContext<Props> = Props extends { context: unknown }
  ? Pick<ConnectProps, 'store'>
  : ConnectProps;

/** A component's props, with `ref` for a class. */
export type GetProps<C> =
  C extends React.ComponentType<infer Props>
    ? C extends new (...args: any[]) => infer Instance
      ? Props & React.ClassAttributes<Instance>
      : Props
    : never;

/** {@link GetProps}, with those in `defaultProps` made optional. */
export type GetLibraryManagedProps<C> = React.JSX.LibraryManagedAttributes<C, GetProps<C>>;

type Fits<Injected, Wanted, Name extends keyof Wanted, Otherwise> = Injected[Name &
  keyof Injected] extends Wanted[Name]
  ? Wanted[Name]
  : Otherwise;

/** `Wanted`, except that an injected prop of the wrong type shows through, to fail the check. */
export type Matching<Injected, Wanted> = {
  [Name in keyof Wanted]: Name extends keyof Injected
    ? Fits<Injected, Wanted, Name, Injected[Name]>
    : Wanted[Name];
};

/** The wanted props that are injected, each optional. */
export type Shared<Injected, Wanted> = {
  [Name in keyof Injected & keyof Wanted]?: Fits<Injected, Wanted, Name, never>;
};

/** `Omit`, for each member of a union. */
export type DistributiveOmit<Union, Name extends keyof Union> = Union extends unknown
  ? Omit<Union, Name>
  : never;

/** Flattens an intersection, so that editors show it as one object. */
export type Mapped<Props> = { [Name in keyof Props]: Props[Name] } & {};

/** What `connect(…)(Component)` returns. */
export type ConnectedComponent<C extends React.ComponentType<any>, Props> = {
  WrappedComponent: C;
} & React.FunctionComponent<Props> &
  HoistedStatics<C>;

type NotInjected<Injected, Props> = DistributiveOmit<Props, keyof Shared<Injected, Props>>;

/** What `connect(…)` returns: it supplies `Injected` to a component, and asks for `Own`. */
export type InferableComponentEnhancerWithProps<Injected, Own> = <
  C extends React.ComponentType<Matching<Injected, GetProps<C>>>,
>(
  component: C,
) => ConnectedComponent<
  C,
  Mapped<
    NotInjected<Injected, GetLibraryManagedProps<C>> &
      Own &
      ConnectPropsMaybeWithoutContext<Own & GetProps<C>>
  >
>;

/** {@link InferableComponentEnhancerWithProps} that asks for no props. */
export type InferableComponentEnhancer<Injected> = InferableComponentEnhancerWithProps<
  Injected,
  {}
>;

/** The props that a connector supplies: `ConnectedProps<typeof connector>`. */
export type ConnectedProps<Connector> =
  Connector extends InferableComponentEnhancerWithProps<infer Injected, infer _Own>
    ? Injected
    : never;

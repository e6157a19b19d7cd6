/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type --
   Code written for React Redux relies on these defaults and on their looseness. */
import type * as React from 'react';
import type { Store } from '../../redux/reduxTypes.js';
import type { ReactReduxContextValue } from '../provider/context.js';
import type { HoistedStatics } from './hoistStatics.js';

/** Every connected component accepts these props. */
export interface ConnectProps {
  /** The component reads this context instead of the one given to `connect`. */
  context?: React.Context<ReactReduxContextValue | null>;
  /** The component uses this store instead of the Provider's. */
  store?: Store;
}

/** These are the {@link ConnectProps}, less `context` if the component has its own such prop. */
export type ConnectPropsMaybeWithoutContext<Props> = Props extends { context: unknown }
  ? Pick<ConnectProps, 'store'>
  : ConnectProps;

/** These are a component's props, with `ref` for a class. */
export type GetProps<C> =
  C extends React.ComponentType<infer Props>
    ? C extends new (...args: any[]) => infer Instance
      ? Props & React.ClassAttributes<Instance>
      : Props
    : never;

/** This is {@link GetProps}, with the props in `defaultProps` made optional. */
export type GetLibraryManagedProps<C> = React.JSX.LibraryManagedAttributes<C, GetProps<C>>;

type Fits<Injected, Wanted, Name extends keyof Wanted, Otherwise> = Injected[Name &
  keyof Injected] extends Wanted[Name]
  ? Wanted[Name]
  : Otherwise;

/** This is `Wanted`, but an injected prop of the wrong type shows through, to fail the check. */
export type Matching<Injected, Wanted> = {
  [Name in keyof Wanted]: Name extends keyof Injected
    ? Fits<Injected, Wanted, Name, Injected[Name]>
    : Wanted[Name];
};

/** These are the wanted props that are injected, each made optional. */
export type Shared<Injected, Wanted> = {
  [Name in keyof Injected & keyof Wanted]?: Fits<Injected, Wanted, Name, never>;
};

/** This type applies `Omit` to each member of a union. */
export type DistributiveOmit<Union, Name extends keyof Union> = Union extends unknown
  ? Omit<Union, Name>
  : never;

/** This type flattens an intersection, so that editors show it as one object. */
export type Mapped<Props> = { [Name in keyof Props]: Props[Name] } & {};

/** `connect(…)(Component)` returns a component of this type. */
export type ConnectedComponent<C extends React.ComponentType<any>, Props> = {
  WrappedComponent: C;
} & React.FunctionComponent<Props> &
  HoistedStatics<C>;

type NotInjected<Injected, Props> = DistributiveOmit<Props, keyof Shared<Injected, Props>>;

/** `connect(…)` returns this function, which supplies `Injected` and asks for `Own`. */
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

/** This is an {@link InferableComponentEnhancerWithProps} that asks for no props. */
export type InferableComponentEnhancer<Injected> = InferableComponentEnhancerWithProps<
  Injected,
  {}
>;

/** `ConnectedProps<typeof connector>` gives the props that a connector supplies. */
export type ConnectedProps<Connector> =
  Connector extends InferableComponentEnhancerWithProps<infer Injected, infer _Own>
    ? Injected
    : never;

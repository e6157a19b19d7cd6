/* eslint-disable @typescript-eslint/no-explicit-any -- These must accept Redux's middleware. */
import type { Action, Middleware } from './reduxTypes.js';

export type AnyMiddleware = Middleware<any, any, any>;

export type Intersect<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/** This type drops what adds nothing to `dispatch`, and would only loosen its actions. */
type Specific<Ext> = unknown extends Ext
  ? never
  : Ext extends (action: infer Accepted, ...rest: any[]) => unknown
    ? [Accepted] extends [Action]
      ? never
      : Ext
    : never;

// Redux's own `Middleware` type shows its extension only through the `dispatch` it asks for.
type ExtOf<M> =
  | (M extends Middleware<infer Ext, any, any> ? (unknown extends Ext ? never : Ext) : never)
  | (M extends (api: { dispatch: infer D; getState: never }) => unknown ? Specific<D> : never);

/** This is what a list of middleware adds to `dispatch`. */
export type DispatchExtOf<Middlewares extends readonly unknown[]> = Intersect<
  ExtOf<Middlewares[number]>
>;

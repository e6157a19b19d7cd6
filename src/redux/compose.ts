/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-function-type --
   Code written for Redux passes loosely typed functions. */

type Unary<In, Out> = (input: In) => Out;
type First<Args extends any[], Out> = (...args: Args) => Out;

/** Chains functions from right to left: `compose(f, g)(x)` is `f(g(x))`. */
export function compose(): <Value>(value: Value) => Value;
export function compose<Only extends Function>(only: Only): Only;
export function compose<A, Args extends any[], Out>(
  ...functions: [Unary<A, Out>, First<Args, A>]
): First<Args, Out>;
export function compose<A, B, Args extends any[], Out>(
  ...functions: [Unary<B, Out>, Unary<A, B>, First<Args, A>]
): First<Args, Out>;
export function compose<A, B, C, Args extends any[], Out>(
  ...functions: [Unary<C, Out>, Unary<B, C>, Unary<A, B>, First<Args, A>]
): First<Args, Out>;
export function compose<Out>(last: Unary<any, Out>, ...functions: Function[]): First<any[], Out>;
export function compose<Out>(...functions: Function[]): First<any[], Out>;
export function compose(...functions: Function[]): Function {
  if (functions.length === 0) return (value: unknown) => value;
  return functions.reduce((outer, inner) => {
    return (...args: unknown[]): unknown => outer(inner(...args));
  });
}

/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-function-type --
   Code written for Redux passes loosely typed functions. */

type Step<In, Out> = (input: In) => Out;
type First<Args extends any[], Out> = (...args: Args) => Out;

/** Chains functions from right to left: `compose(f, g)(x)` is `f(g(x))`. */
export function compose(): <Value>(value: Value) => Value;
export function compose<Only extends Function>(only: Only): Only;
export function compose<A, Args extends any[], Out>(
  ...steps: [Step<A, Out>, First<Args, A>]
): First<Args, Out>;
export function compose<A, B, Args extends any[], Out>(
  ...steps: [Step<B, Out>, Step<A, B>, First<Args, A>]
): First<Args, Out>;
export function compose<A, B, C, Args extends any[], Out>(
  ...steps: [Step<C, Out>, Step<B, C>, Step<A, B>, First<Args, A>]
): First<Args, Out>;
export function compose<Out>(last: Step<any, Out>, ...steps: Function[]): First<any[], Out>;
export function compose<Out>(...steps: Function[]): First<any[], Out>;
export function compose(...steps: Function[]): Function {
  if (steps.length === 0) return (value: unknown) => value;
  return steps.reduce((outer, inner) => {
    return (...args: unknown[]): unknown => outer(inner(...args));
  });
}

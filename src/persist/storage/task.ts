// A storage may be sync or async, and calls to a sync one must finish before `createStore`
// returns, or before the page closes. So its users are generators, which pause only for a promise.
import { isThenable } from '../../redux/objects.js';

export type Task<Result = void> = Generator<PromiseLike<unknown>, Result, unknown>;

/** `yield* wait(value)` is a task's `await`. */
export function* wait<Value>(value: Value | PromiseLike<Value>): Task<Value> {
  return (isThenable(value) ? yield value : value) as Value;
}

/** Returns a promise only if the task had to pause. */
export function run(task: Task<unknown>, step = task.next()): Promise<void> | undefined {
  if (step.done) return undefined;
  return Promise.resolve(step.value).then(
    (value) => run(task, task.next(value)),
    (error: unknown) => run(task, task.throw(error)),
  );
}

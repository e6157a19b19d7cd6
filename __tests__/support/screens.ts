// Runs React's own scheduler, with no `act`, on a clock that only the test moves. So a render is
// interrupted at the same place on any machine, and no test waits for a throttled fallback.
// Import this before React DOM, which keeps the `setTimeout` that it finds as it loads.
jest.useFakeTimers({ doNotFake: ['nextTick', 'performance', 'queueMicrotask', 'setImmediate'] });

let now = 0;
let isWorking = false;
// React reads the clock in each task that it runs.
performance.now = () => ((isWorking = true), now);

beforeEach(() => void (globalThis.IS_REACT_ACT_ENVIRONMENT = false));

/** A component that calls this is so slow that a transition yields after it. */
export const renderSlowly = () => void (now += 10);

export const nextTask = () => new Promise((resolve) => setImmediate(resolve));

/** Resolves once React has nothing left to do. */
export async function rest() {
  for (let n = 0; n < 1000; n++) {
    isWorking = false;
    await nextTask();
    await nextTask();
    if (!isWorking) jest.runOnlyPendingTimers();
    if (!isWorking) return;
  }
  throw new Error('React never comes to rest.');
}

/** The text of `node`, less what Suspense or `Activity` hides. */
export function visibleText(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data;
  return node.style?.display === 'none' ? '' : [...node.childNodes].map(visibleText).join('');
}

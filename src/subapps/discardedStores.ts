// Development only. React forgets a Provider whose first render suspends, and so its factory is
// called again on each try. If a child waits for that store's data, the tries never end.

/** A page that loads some code and data takes a few tries. */
const MAX_TRIES = 20;

/** The tries of each factory since it last mounted. An inline factory is known by its source. */
const tries = /* @__PURE__ */ new Map<string, { count: number; isUnderWay: boolean }>();

export function noteTry(factory: () => unknown): void {
  const record = tries.get(String(factory)) ?? { count: 0, isUnderWay: false };
  tries.set(String(factory), record);
  // The rows of a list share one try.
  if (record.isUnderWay) return;
  record.isUnderWay = true;
  void Promise.resolve().then(() => (record.isUnderWay = false));
  if (++record.count !== MAX_TRIES) return;
  console.warn(
    `Provider: ${factory.name || 'its factory'} has been called in ${MAX_TRIES} renders, and no store ` +
      'has mounted. If a child suspends, React discards the Provider with its store, and tries again ' +
      'with a new one. Put a <Suspense> boundary inside the Provider.',
  );
}

export function noteMount(factory: () => unknown): void {
  tries.delete(String(factory));
}

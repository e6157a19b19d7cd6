/** Visits every item although some visits throw, and then throws the first error. */
export function visitAll<Item>(items: Iterable<Item>, visit: (item: Item) => void): void {
  const errors: unknown[] = [];
  for (const item of items) {
    try {
      visit(item);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

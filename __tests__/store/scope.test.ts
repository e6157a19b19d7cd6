import { createStore, scope } from 'hookdux';
import { legacy_createStore } from 'redux';
import { counter, holding, set } from '../support';

describe('scope', () => {
  it("shows one slice, nests, and uses the parent's dispatch", () => {
    const store = legacy_createStore(holding({ a: { b: 1 } }));
    const scoped = scope(scope(store, 'a'), 'b');
    const observed = [];
    scoped['@@observable']().subscribe({ next: (state) => observed.push(state) });
    scoped.dispatch(set({ a: { b: 2 } }));
    expect(scoped.dispatch).toBe(store.dispatch);
    expect(observed).toEqual([1, 2]);
  });

  it('explains bad input', () => {
    const store = createStore({ counter });
    expect(() => scope(store, 'countr')).toThrow(/scope: .*"countr"/);
    expect(() => scope(store, 'counter').replaceReducer(counter)).toThrow(
      /replaceReducer: .*parent/,
    );
  });
});

import { render } from '@testing-library/react';
import Provider, { createStore } from 'hookdux';
import { REST } from '../../src/selection/limits';
import { holding, patch, send, text } from '../support';
import { bindings, quiet } from './bindings';

const CROWD = 300;

describe.each(bindings)('%s', (_, bind) => {
  /** Mounts a crowd that reads `hot` or, once `isMoved` is set, `cold`. */
  function mount({ bystanders = 0 } = {}) {
    const select = jest.fn((state) => (state.isMoved ? state.cold : state.hot.shown));
    const Member = bind(select);
    const Bystander = bind((state) => state.cold, String);
    const store = createStore(holding({ hot: { shown: 0 }, cold: '' }));
    render(
      <Provider store={store} {...quiet}>
        {Array.from({ length: CROWD + bystanders }, (_, key) =>
          key < CROWD ? <Member key={key} /> : <Bystander key={key} />,
        )}
      </Provider>,
    );
    const change = (changes) => send(store, patch(changes));
    /** Changes `hot` in one dispatch out of `every`, and nothing that is read in the others. */
    function run(dispatches, every) {
      for (let n = 0; n < dispatches; n++) change(n % every ? {} : { hot: { shown: 0 } });
    }
    function isResting() {
      select.mockClear();
      change({});
      return select.mock.calls.length > 0;
    }
    return { store, select, change, run, isResting };
  }

  it.each([
    ['rests when every dispatch wakes the crowd', 10, 1, true],
    ['rests when every other dispatch does', 40, 2, true],
    ['goes on through a few such dispatches', 5, 1, false],
    ['goes on when one dispatch in five does', 200, 5, false],
  ])('tracking %s', (_, dispatches, every, rests) => {
    const { run, isResting } = mount();
    run(dispatches, every);
    expect(isResting()).toBe(rests);
  });

  it('tracking goes on when the crowd is a small part of the app', () => {
    const { run, isResting } = mount({ bystanders: 4 * CROWD });
    run(20, 1);
    expect(isResting()).toBe(false);
  });

  it('shows every change during a rest, and then tracks the branch taken meanwhile', () => {
    const { store, select, change, run, isResting } = mount();
    run(10, 1);
    expect(select.mock.lastCall[0]).toBe(store.getState());
    change({ hot: { shown: 1 } });
    expect(text()).toBe('1;'.repeat(CROWD));
    change({ isMoved: true, cold: 2 });
    expect([text(), isResting()]).toEqual(['2;'.repeat(CROWD), true]);

    run(REST, 1);
    expect(isResting()).toBe(false);
    change({ cold: 3 });
    expect(text()).toBe('3;'.repeat(CROWD));
  });
});

// Where <Tracking> may stand, and which readers it then tracks.
import { render } from '@testing-library/react';
import { connect, createStore } from 'hookdux';
import { createSelectorHook } from 'hookdux/react-redux';
import { Tracking } from 'hookdux/tracking';
import { createContext, memo, version } from 'react';
import { renderToString } from 'react-dom/server';
import { captureConsole, holding, patch, providers, send, text } from '../support';
import { bindings, letLearn, stopClock, withoutAudits } from '../support/tracking';

// On React 18, every hook under ConcurrentProvider renders on every dispatch.
const restingProviders = providers.filter(
  ([name]) => name !== 'ConcurrentProvider' || !version.startsWith('18'),
);

describe.each(restingProviders)('under %s', (_, Provider) => {
  /** Says whether a change to another slice runs the selector, once there was time to learn it. */
  function runsForNothing(bind, place, props) {
    withoutAudits();
    stopClock();
    const select = jest.fn((state) => state.a);
    const Reader = memo(bind(select));
    const store = createStore(holding({ a: 0, tick: 0 }));
    render(
      <Provider store={store} {...props}>
        {place(<Reader />)}
      </Provider>,
    );
    letLearn(store, (tick) => patch({ tick }));
    select.mockClear();
    send(store, patch({ tick: -1 }));
    const hasRun = select.mock.calls.length > 0;
    send(store, patch({ a: 7 }));
    expect(text()).toBe('7;');
    return hasRun;
  }
  const Busy = connect(({ tick }) => ({ tick }))(({ children }) => children);

  describe.each(bindings)('%s', (_, bind) => {
    it.each([
      [
        'beside it',
        (reader) => (
          <>
            <Tracking />
            {reader}
          </>
        ),
        true,
      ],
      ['below it', (reader) => <Tracking>{reader}</Tracking>, false],
      [
        'below two',
        (reader) => (
          <Tracking deep>
            <Tracking>{reader}</Tracking>
          </Tracking>
        ),
        false,
      ],
      [
        'below it and a busy parent',
        (reader) => (
          <Tracking>
            <Busy>{reader}</Busy>
          </Tracking>
        ),
        false,
      ],
      [
        'below a busy parent and it',
        (reader) => (
          <Busy>
            <Tracking>{reader}</Tracking>
          </Busy>
        ),
        false,
      ],
    ])('a reader %s', (_, place, runs) => expect(runsForNothing(bind, place)).toBe(runs));
  });

  it('tracks the readers of a custom context', () => {
    const context = createContext(null);
    const useOwnSelector = createSelectorHook(context);
    const bind = (select) =>
      function Own() {
        return `${useOwnSelector(select)};`;
      };
    const place = (reader) => <Tracking context={context}>{reader}</Tracking>;
    expect(runsForNothing(bind, place, { context })).toBe(false);
  });

  it.each(bindings)('renders %s on a server', (_, bind) => {
    const Reader = bind((state) => state.a);
    const app = (
      <Provider store={createStore(holding({ a: 3 }))}>
        <Tracking>
          <Reader />
        </Tracking>
      </Provider>
    );
    expect(renderToString(app)).toBe('3;');
  });
});

it('explains a missing Provider', () => {
  captureConsole();
  expect(() => render(<Tracking />)).toThrow(/Tracking: found no store/);
});

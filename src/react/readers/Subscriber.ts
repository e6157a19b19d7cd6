import type { Unsubscribe } from '../../redux/reduxTypes.js';
import { Reader } from './Reader.js';
import { NOTHING, type Selection } from './Selection.js';

/** What one render of a component gave to `useSyncExternalStore`, and the value that it got. */
export interface Render<Value = unknown> {
  readonly selection: Selection;
  readonly getSnapshot: () => Value;
  /** This is `NOTHING` until `useSyncExternalStore` has returned. */
  value: unknown;
  /** Whether a later render has committed. Only a connected component knows that. */
  isReplaced?: boolean;
}

/**
 * A reader that gives `useSyncExternalStore` its two callbacks, and keeps to what React documents
 * of them: it calls the listener only after the store has changed, and a `getSnapshot` gives the
 * same value until the next change.
 */
export abstract class Subscriber extends Reader {
  protected onScreen: Render | undefined = undefined;
  protected listener: (() => void) | undefined = undefined;

  get committed(): Selection | undefined {
    return this.onScreen?.selection;
  }

  get shown(): unknown {
    return this.onScreen ? this.onScreen.value : NOTHING;
  }

  readonly subscribe = (listener: () => void): Unsubscribe => {
    this.listener = listener;
    this.listen();
    this.hub.refresh();
    this.catchUp();
    return () => {
      this.listener = undefined;
      this.stopListening();
    };
  };

  /** If the screen is already right, its render is reused, so that React has no effect to run. */
  startRender<Value>(selection: Selection<Value>): Render<Value>;
  startRender(selection: Selection): Render {
    const last = this.listener && this.onScreen;
    if (last?.selection === selection && Object.is(this.select(selection), last.value)) return last;
    const render: Render = {
      selection,
      getSnapshot: () => this.snapshotOf(render),
      value: NOTHING,
    };
    return render;
  }

  /** Handles any change from before React subscribed, as while `<Activity>` hid the component. */
  protected abstract catchUp(): void;

  protected abstract snapshotOf(render: Render): unknown;

  /** The value of `selection` for the store's current state. */
  protected select(selection: Selection): unknown {
    this.hub.refresh();
    return this.skips(selection) ? selection.value() : selection.valueAt(this.hub);
  }

  protected skips(selection: Selection): boolean {
    return this.isSkipped && selection === this.selection;
  }
}

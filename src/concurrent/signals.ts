'use client';
// Only a context can tell a component which render it is part of, or bring it into one unasked.
// Reading one subscribes the component until it next renders, so each is read only when needed.
import * as React from 'react';
import { readContext } from './readContext.js';

type Signal = React.Context<unknown>;

/** Enough that one is nearly always free. Each is a level in the tree. */
const MARK_COUNT = 8;

/** Has a new value in one transition's render, which tells that render from any other. */
export interface Mark {
  signal: Signal;
  /** How many components on screen have read it, and would render if it were used again. */
  readerCount: number;
}

/** What each signal holds in one render of the Provider. */
export type SignalValues = ReadonlyMap<Signal, unknown>;

/** The contexts of one ConcurrentProvider. None carries the state. */
export class Signals {
  /** Changes with every transition. Those who must be part of the next one read it. */
  readonly summons: Signal = React.createContext<unknown>(undefined);
  readonly marks: Mark[] = Array.from({ length: readContext ? MARK_COUNT : 0 }, () => ({
    signal: React.createContext<unknown>(undefined),
    readerCount: 0,
  }));

  /** Signals a transition to `stamp`, with the mark that disturbs the fewest components. */
  raise(values: SignalValues, stamp: unknown): { values: SignalValues; mark: Mark | undefined } {
    const fewest = Math.min(...this.marks.map((mark) => mark.readerCount));
    const mark = this.marks.find((mark) => mark.readerCount === fewest);
    const raised = new Map(values).set(this.summons, stamp);
    if (mark) raised.set(mark.signal, stamp);
    return { values: raised, mark };
  }
}

type ProvidersProps = React.PropsWithChildren<{ signals: Signals; values: SignalValues }>;

/** Memoized, so that an urgent dispatch does not render each level. */
export const SignalProviders = /* @__PURE__ */ React.memo(function SignalProviders({
  signals,
  values,
  children,
}: ProvidersProps): React.ReactNode {
  return [signals.summons, ...signals.marks.map((mark) => mark.signal)].reduce(
    (inner, signal) => React.createElement(signal.Provider, { value: values.get(signal) }, inner),
    children,
  );
});

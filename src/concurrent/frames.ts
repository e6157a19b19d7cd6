import type { Snapshot } from '../selection/Selection.js';
import { replayUpdate, type Update } from '../store/updates.js';

/** Stands for one dispatch in React's queues, without keeping its states alive. */
export interface Ticket {
  /** Whether the Provider has committed a render with that dispatch. */
  isCommitted: boolean;
}

/** The Provider's React state: a state of the store, and the dispatches that led to it. */
export interface Frame extends Snapshot {
  /** The timeline that it is part of. A new `store` prop starts another. */
  owner: object;
  ticket?: Ticket;
  earlier?: Frame | undefined;
}

/**
 * Makes the function with which React applies an update. It gets a state other than the update's
 * `from` only when React has skipped a transition to get to an urgent dispatch.
 */
export function advancing(
  owner: object,
  update: Update,
  stamp: unknown,
  ticket: Ticket,
): (frame: Frame) => Frame {
  // React may ask more than once, and must get the same objects.
  let base: unknown;
  let next: Snapshot;

  return (earlier) => {
    if (earlier.owner !== owner) return earlier;
    if (earlier.stamp !== base) {
      base = earlier.stamp;
      // With no telling what the actions make of that state, all that was skipped shows now too.
      const state = replayUpdate(earlier.state, update) ?? update.to;
      if (Object.is(state, update.to)) next = { state, stamp };
      else next = { state, stamp: Object.is(state, earlier.state) ? base : Symbol() };
    }
    return { owner, ...next, ticket, earlier };
  };
}

/** The dispatches that led to `frame` and are not on screen. */
export function ticketsOf(frame: Frame): Set<Ticket> {
  const tickets = new Set<Ticket>();
  for (let step: Frame | undefined = frame; step; step = step.earlier) {
    if (step.ticket && !step.ticket.isCommitted) tickets.add(step.ticket);
  }
  return tickets;
}

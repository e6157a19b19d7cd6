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
  // React applies it in each render until the transition commits, and must get the same objects.
  let branches: Map<unknown, Snapshot> | undefined;

  function applyTo(base: Snapshot): Snapshot {
    if (Object.is(base.state, update.from)) return { state: update.to, stamp };
    let branch = branches?.get(base.stamp);
    if (!branch) {
      // With no telling what the actions make of that state, all that was skipped shows now too.
      const state = replayUpdate(base.state, update) ?? update.to;
      if (Object.is(state, update.to)) branch = { state, stamp };
      else branch = { state, stamp: Object.is(state, base.state) ? base.stamp : Symbol() };
      (branches ??= new Map()).set(base.stamp, branch);
    }
    return branch;
  }

  return (earlier) =>
    earlier.owner === owner ? { owner, ...applyTo(earlier), ticket, earlier } : earlier;
}

/** The dispatches that led to `frame` and are not on screen. */
export function ticketsOf(frame: Frame): Set<Ticket> {
  const tickets = new Set<Ticket>();
  for (let step: Frame | undefined = frame; step; step = step.earlier) {
    if (step.ticket && !step.ticket.isCommitted) tickets.add(step.ticket);
  }
  return tickets;
}

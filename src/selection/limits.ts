/** How many times a selector must run for nothing before its first probe. */
export const FIRST_PATIENCE = 3;

/** After each probe the wait grows by this factor, so a selector that defeats them costs little. */
export const BACKOFF = 16;
export const MAX_PATIENCE = 1024;

/** A selector that was skipped for this many state changes has repaid its probe. */
export const PAYOFF = 16;

/** Spreads the learning of a large tree over several dispatches. */
export const PROBES_PER_DISPATCH = 1000;

/**
 * A dispatch that replaces more slices than this, as a poll does, earns no probe. The next such
 * dispatch would undo the filing, and a selector that has met a proxy runs a little slower.
 */
export const MAX_REPLACED_SLICES = 16;

/** An array or object with more entries than this is a collection. */
export const MAX_RECORD_SIZE = 32;

/** How many levels below the root to look for collections. */
export const MAX_PATH_LENGTH = 4;

/** Past this many reads, filing a selector costs more than running it. */
export const MAX_READS = 40;

/** Past this many reads, showing that a hook need not render costs more than rendering it. */
export const MAX_SHARED_READS = 256;

/** How many times to probe again, each time looking into one container fewer. */
export const MAX_ATTEMPTS = 3;

/** Each level of a change takes a commit, and React allows only 50 of those in a row. */
export const MAX_WAITING_DEPTH = 32;

/** How many skipped selectors development runs on each dispatch, to see that they are pure. */
export const AUDITS_PER_DISPATCH = 3;

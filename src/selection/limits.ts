/**
 * How many dispatches a selector's value must rest before it is probed. Each attempt doubles the
 * wait, up to `MAX_WAIT`. A reader that then stays skipped for more than `MIN_WAIT` dispatches
 * returns to `MIN_WAIT`.
 */
export const MIN_WAIT = 2;
export const MAX_WAIT = 32;

/** A reader's first probes are early ones. The very first often comes before any row may be looked at. */
export const EARLY_PROBES = 2;

/** How many early probes a skipped reader earns in a dispatch. More would risk more wasted probes. */
export const REWARD = 4;

/** The share of the time spent in plain runs that learning may spend on top. */
export const LEARNING_SHARE = 1 / 32;

/** Reading the clock would be a large part of a quick dispatch, so only one in this many is timed. */
export const TIMING_INTERVAL = 8;

/** Learning stops for a dispatch once it has taken this long, which is half a frame. */
export const MAX_LEARNING_MS = 8;

/** How many probes can be saved up that need no time in the budget. */
export const FREE_PROBES = 32;

/** Reading the clock costs as much as comparing a few objects, so it is read once for this many. */
export const COMPARISONS_PER_CLOCK_READ = 100;

/** An array or object with more entries than this is a collection. */
export const MAX_RECORD_SIZE = 32;

/** A root object with more keys than this is a table of rows, rather than an object of slices. */
export const MAX_SLICES = 256;

/** How many changed objects to look into, in each slice, in search of collections. */
export const MAX_SEARCHED_OBJECTS = 64;

/** Past this many reads, checking them costs more than running the selector. */
export const MAX_READS = 40;

/** Each level of a change takes a commit, and React allows only 50 of those in a row. */
export const MAX_WAITING_DEPTH = 32;

/** How many skipped selectors development runs on each dispatch, to see that they are pure. */
export const AUDITS_PER_DISPATCH = 3;

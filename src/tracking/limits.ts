/** The least and the most times that a selector must run for nothing to earn a probe. */
export const MIN_WAIT = 2;
export const MAX_WAIT = 32;

/** The free probes for each reader beyond the most skipped so far. More would risk more waste. */
export const PROBES_PER_NEW_SKIP = 7;

/** A reader that stays skipped for no more dispatches than this has not repaid its probe. */
export const MAX_WASTED_SKIPS = 4;

/** The free probes that such a reader takes away. It must be more than a new skip earns. */
export const PROBES_PER_WASTED_PROBE = 16;

/** The share of the time spent in plain runs that learning may spend on top. */
export const PLAIN_RUN_SHARE = 1 / 64;

/** The share of the time saved by skipping that learning may spend. The rest is the app's gain. */
export const SAVINGS_SHARE = 1 / 4;

/** Reading the clock would be a large part of a quick run, so only one in this many is timed. */
export const TIMING_INTERVAL = 31;

/** Learning stops for a dispatch once it has taken this long, which is half a frame. */
export const MAX_LEARNING_MS = 8;

/** A tracker starts with this many probes that need no time in the budget, and slowly gains more. */
export const FIRST_FREE_PROBES = 8;
export const FREE_PROBES_PER_DISPATCH = 1 / 32;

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

/** How many skipped selectors development runs on each dispatch, to see that they are pure. */
export const AUDITS_PER_DISPATCH = 3;

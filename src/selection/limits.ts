/** Past this many keys, filing a selector costs more than running it. */
export const MAX_KEYS = 32;

/** How far into a newly built result to look for the root state. */
export const MAX_RESULT_DEPTH = 9;

/** Each level of a change takes a commit, and React allows only 50 of those in a row. */
export const MAX_WAITING_DEPTH = 32;

// While one key keeps waking a crowd, tracking is pure cost, so it rests until that ends.
export const CROWD = 200;
export const HOT_STREAK = 8;

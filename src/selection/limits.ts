/** Past this many keys, filing a selector costs more than running it. */
export const MAX_KEYS = 32;

/** How far into a newly built result to look for the root state. */
export const MAX_RESULT_DEPTH = 9;

/** Each level of a change takes a commit, and React allows only 50 of those in a row. */
export const MAX_WAITING_DEPTH = 32;

/**
 * A tracked run costs up to this many plain ones. So tracking loses on a key that more than one
 * listener in this many reads, if that key changes in more than one dispatch in this many.
 */
export const TRACKING_COST = 4;

/** A loss on fewer listeners than this is too small to matter. */
export const CROWD = 200;

/** How much loss to bear before tracking rests: about eight such changes in a row. */
export const MAX_HEAT = 24;

/** How many state changes a rest lasts: enough to repay the cost of trying again. */
export const REST = 500;

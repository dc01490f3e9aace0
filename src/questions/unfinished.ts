import type { Warning } from '../network/warning.js';

/** For an optimisation that has an answer, and ran out of time to improve it. */
export const unfinished = (better: string): Warning => ({
  code: 'search-unfinished',
  message: `The time was up before the search for ${better} had ended. A longer limit may find it.`,
});

import { quote, type Located } from './text.js';

const LONGEST_COMPARED = 64;

/** The candidate that is the fewest edits away, case aside, if it is at most `reach` edits away. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  reach = Math.ceil(word.length / 3),
): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = reach + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** The end of a message, or nothing where no candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const found = nearest(word, candidates);
  return found === undefined ? '' : `; did you mean ${quote(found)}?`;
}

export const unknownId = (at: Located, reason: string, id: string, known: Iterable<string>) =>
  at.error('unknown-id', reason + didYouMean(id, known));

/** Insertions, deletions, substitutions and swaps of neighbours (optimal string alignment). */
function editDistance(left: string, right: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: right.length + 1 }, (_, column) => column);
  for (let i = 1; i <= left.length; i++) {
    const row = [i];
    for (let j = 1; j <= right.length; j++) {
      const substitution = above[j - 1] + (left[i - 1] === right[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && left[i - 1] === right[j - 2] && left[i - 2] === right[j - 1];
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, substitution, swapped ? twoAbove[j - 2] + 1 : Infinity);
    }
    [twoAbove, above] = [above, row];
  }
  return above[right.length];
}

import type { Network } from '../../network/network.js';
import { csvStringify } from '../libraries.js';

const HEADER = ['node', 'type', 'flow [1000 m3/h]', 'pressure min [bar]', 'pressure max [bar]'];

/** A CSV sheet to fill in, with a row for every source and sink. As it stands, it nominates no flow. */
export function nominationTemplate({ nodes }: Network): string {
  const rows = nodes
    .filter(({ kind }) => kind !== 'innode')
    .map(({ id, kind }) => [id, kind === 'source' ? 'entry' : 'exit', 0, '', '']);
  // Excel takes a file for UTF-8 only if it has a byte-order mark, which other tools dislike.
  const bom = nodes.some(({ id }) => /[^ -~]/.test(id));
  return csvStringify().stringify([HEADER, ...rows], { bom, escape_formulas: true });
}

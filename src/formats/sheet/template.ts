import type { Network } from '../../network/network.js';
import { csvStringify } from '../libraries.js';
import type { Cell } from '../workbook/cell.js';
import { writeWorkbook } from '../workbook/write.js';

const HEADER = ['node', 'type', 'flow [1000 m3/h]', 'pressure min [bar]', 'pressure max [bar]'];

function rowsFor({ nodes }: Network): Cell[][] {
  const rows = nodes
    .filter(({ kind }) => kind !== 'innode')
    .map(({ id, kind }) => [id, kind === 'source' ? 'entry' : 'exit', 0, '', '']);
  return [HEADER, ...rows];
}

/** A CSV sheet to fill in, with a row for every source and sink. As it stands, it nominates no flow. */
export function nominationTemplate(network: Network): string {
  // Excel takes a file for UTF-8 only if it has a byte-order mark, which other tools dislike.
  const bom = network.nodes.some(({ id }) => /[^ -~]/.test(id));
  return csvStringify().stringify(rowsFor(network), { bom, escape_formulas: true });
}

/** The same sheet as a workbook. */
export const workbookTemplate = (network: Network): Uint8Array =>
  writeWorkbook('Nomination', rowsFor(network));

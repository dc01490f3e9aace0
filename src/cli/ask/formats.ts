import type { Network } from '../../network/network.js';
import type { ResultOrFailure } from '../../report/counts.js';
import { printable } from '../../report/printable.js';
import { outageLine, textReport } from '../../report/text.js';
import type { AskFlags } from '../options.js';

export interface Format {
  header: string;
  render(outcome: ResultOrFailure): string;
}

export async function formatFor(
  { format, details }: AskFlags,
  network: Network,
  total: number,
): Promise<Format> {
  // What `printable` spells out can stand only within strings, where its spelling is JSON's own.
  if (format === 'jsonl')
    return { header: '', render: (outcome) => `${printable(JSON.stringify(outcome))}\n` };
  if (format === 'csv') {
    const { CSV_HEADER, csvRow } = await import('../../report/csv.js');
    return { header: CSV_HEADER, render: csvRow };
  }

  // Every result repeats the network's warnings; a reader needs them once.
  const ofNetwork = new Set(network.warnings.map(({ message }) => message));
  const listed = (details ?? total === 1) ? network : undefined;
  return {
    header:
      [...ofNetwork].map((message) => `Warning: ${printable(message)}\n`).join('') +
      (ofNetwork.size ? '\n' : ''),
    render(outcome) {
      if (!('error' in outcome)) {
        outcome = { ...outcome, warnings: outcome.warnings.filter(({ message }) => !ofNetwork.has(message)) };
      }
      if ('outage' in outcome && !details) return outageLine(outcome);
      return textReport(outcome, listed) + (total > 1 ? '\n' : '');
    },
  };
}

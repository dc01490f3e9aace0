import { describeCounts } from '../../report/counts.js';
import { restrictionParts } from '../../report/planning.js';
import { printable } from '../../report/printable.js';
import { nameOf } from '../../report/text.js';
import { complain, EXIT } from '../exit.js';
import { labelOf, loadNetwork } from '../files.js';
import type { VerifyFlags } from '../options.js';
import { print } from '../output.js';
import { audit, type Audit } from './audit.js';
import { readRecords } from './records.js';
import { Subjects } from './subjects.js';

const VIOLATIONS_SHOWN = 10;

/** Resolves to the exit code. */
export async function runVerify(paths: readonly string[], flags: VerifyFlags): Promise<number> {
  const network = await loadNetwork(flags);
  const subjects = new Subjects(network, flags);
  const counts = { verified: 0, refuted: 0, unchecked: 0, failed: 0 };
  try {
    for (const path of paths) {
      for await (const record of readRecords(path)) {
        const finding = await audit(record, network, subjects);
        counts[finding.status]++;
        if (finding.status === 'failed') complain(finding.error.message);
        const lines = flags.format === 'jsonl' ? [JSON.stringify(finding)] : describe(finding);
        await print(lines.map((line) => `${printable(line)}\n`).join(''));
      }
    }
  } finally {
    subjects.close();
  }

  const tally = describeCounts(counts);
  if (tally) (flags.format === 'text' ? process.stdout : process.stderr).write(`${tally}\n`);
  else complain(`${paths.map(labelOf).join(', ')}: holds no results`);
  if (counts.refuted > 0) return EXIT.negative;
  return counts.failed > 0 || !tally ? EXIT.trouble : EXIT.success;
}

function describe(finding: Audit): string[] {
  if (finding.status === 'failed') return [];
  const { status, verdict, checked, compressorModel, restrictions, violations } = finding;
  const scope =
    status === 'unchecked'
      ? `${verdict}, without an operation`
      : `${new Intl.ListFormat('en-GB').format(checked)}, ${[`${compressorModel} compressors`, ...restrictionParts(restrictions)].join(', ')}`;
  const lines = [`${nameOf(finding)}: ${status.toUpperCase()} (${scope})`];
  for (const { part, id, message } of violations.slice(0, VIOLATIONS_SHOWN)) {
    lines.push(`  - ${part === 'operation' || part === 'steps' ? '' : `in the ${part}, `}${id} ${message}`);
  }
  if (violations.length > VIOLATIONS_SHOWN) {
    lines.push(`  and ${violations.length - VIOLATIONS_SHOWN} more, which --format jsonl lists`);
  }
  return lines;
}

import type { Network } from '../network/network.js';
import { unitName } from '../network/restrictions.js';
import type { ValidationResult } from '../network/result.js';
import type { OutageMark } from './scene.js';

const severityOf = ({ verdict, curtailment }: ValidationResult) =>
  verdict === 'feasible' ? 0 : (curtailment?.total ?? Infinity);

/** By arc. A station takes the worst of its own outage and those of its units. */
export function outageMarks(
  { arcs }: Network,
  results: readonly ValidationResult[],
): Map<string, OutageMark> {
  const byElement = new Map(results.map((result) => [result.outage, result]));
  const most = results.reduce((lost, { curtailment }) => Math.max(lost, curtailment?.total ?? 0), 0);
  const marks = new Map<string, OutageMark>();
  for (const arc of arcs) {
    const units = arc.kind === 'compressorStation' ? (arc.machines?.units ?? []) : [];
    const own = [arc.id, ...units.map(({ id }) => unitName(arc.id, id))].flatMap(
      (id) => byElement.get(id) ?? [],
    );
    if (own.length === 0) continue;
    const { verdict, curtailment } = own.reduce((a, b) => (severityOf(b) > severityOf(a) ? b : a));
    marks.set(arc.id, {
      verdict,
      lost: curtailment && { flow: curtailment.total, share: curtailment.total / most },
    });
  }
  return marks;
}

import type { Warning } from '../../network/warning.js';
import type { Decided } from '../../search/decide.js';
import type { Task } from '../../search/task.js';
import { certificateFault } from '../../verify/index.js';
import { writeCertificate } from './write.js';

class Overdue extends Error {}

/** A certificate is given only once the checker has accepted it. */
export function findCertificate(
  { instance, nomination, compressors }: Task,
  found: Decided,
  deadline: number,
  warnings: Warning[],
) {
  if (found.verdict !== 'infeasible') return {};
  let reason = 'could be made in time';
  const retraced = found.retrace(true, Infinity, deadline);
  try {
    const certificate = retraced && writeCertificate(instance.network, retraced);
    const fault =
      certificate &&
      certificateFault(instance, nomination, compressors, certificate, () => {
        if (performance.now() > deadline) throw new Overdue();
      });
    if (certificate && !fault) return { certificate };
    if (fault) reason = `was accepted by the checker (${fault})`;
    if (fault && retraced.whole.grid.unlimited.size > 0)
      reason = "can be made where a node's upper limit lies beyond the range of the gas law";
  } catch (error) {
    if (!(error instanceof Overdue)) throw error;
  }
  warnings.push({
    code: 'no-certificate',
    message: `No certificate ${reason}. The verdict rests on the prover alone.`,
  });
  return {};
}

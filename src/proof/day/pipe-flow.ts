// The most that the cells of a pipe can carry on average, whatever they store. docs/proofs.md derives it.

import type { Range } from '../../network/range.js';
import { flowAtTerm, frictionTerm } from '../../physics/friction.js';
import type { Gas } from '../../physics/gas.js';
import type { PipeLaw } from '../../physics/pipe.js';

/** In bar: by how much each cell may miss its law, with room to spare. */
const CELL_MARGIN = 2e-3;

/** `law` is the whole pipe's, `inlet` and `outlet` bound its two ends, and `along` every pressure in it. */
export function mostMeanFlow(
  gas: Gas,
  law: PipeLaw,
  cells: number,
  inlet: number,
  outlet: number,
  along: Range,
): number {
  const z = gas.compressibility.between(along.lower, along.upper);
  const growth = Math.exp(Math.abs(law.lift) / cells / z.lower);
  // A cell's p_from² − p_to² is its loss, plus or minus at most this.
  const weight = along.upper ** 2 * (growth - 1) + 2 * along.upper * CELL_MARGIN * growth;
  const [least, most] = [z.lower / growth, z.upper * growth].map(
    (factor) => (factor * law.resistance) / cells,
  );
  const meanLoss = (inlet ** 2 - outlet ** 2) / cells + weight;
  const greatestLoss = along.upper ** 2 - along.lower ** 2 + weight;

  // Forward, a cell loses at least curvature · Q², and backward it carries at least `backflow` for the greatest loss.
  const fastest = Math.max(flowAtTerm(law, greatestLoss / least), 1.001 * law.criticalFlow);
  const curvature =
    least * Math.min(...[fastest, law.criticalFlow].map((flow) => frictionTerm(law, flow) / flow ** 2));
  const backflow = flowAtTerm(law, greatestLoss / most);
  const boundFor = (price: number) =>
    price * meanLoss +
    Math.max(1 / (4 * price * curvature), price * greatestLoss - backflow) +
    2 * law.jumpWidth;
  const atKink = (backflow + Math.sqrt(backflow ** 2 + greatestLoss / curvature)) / (2 * greatestLoss);
  const bound = Math.min(
    boundFor(atKink),
    meanLoss > 0 ? boundFor(0.5 / Math.sqrt(curvature * meanLoss)) : Infinity,
  );
  return Number.isFinite(bound) ? bound : Infinity;
}

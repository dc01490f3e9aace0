import { clamp } from './geometry.js';
import { colourAt, MARGIN_RAMP, MUTED, NEUTRAL, PRESSURE_RAMP } from './palette.js';
import type { Scene, SceneArc, SceneNode } from './scene.js';

export type Colouring = 'pressure' | 'margin';

/** Bar. Nodes farther than this from their limits all look alike. */
export const ampleMargin = ({ pressureStep }: Scene): number => 10 * pressureStep;
/** Bar. A node this close to a limit gets a ring. */
export const tightMargin = ({ pressureStep }: Scene): number => pressureStep / 10;

/** The ends of the pressure colours, in whole steps. */
export function pressureSpan({ extremes, pressureStep: step }: Scene): [number, number] {
  const lower = Math.floor((extremes?.pressure.lower ?? 0) / step);
  return [step * lower, step * Math.max(lower + 1, Math.ceil((extremes?.coloured ?? 0) / step))];
}

function pressureColour(scene: Scene, pressure: number): string {
  const [lower, upper] = pressureSpan(scene);
  return colourAt(PRESSURE_RAMP, (pressure - lower) / (upper - lower));
}

export function nodeColour(scene: Scene, { operation, margin = 0 }: SceneNode, colouring: Colouring): string {
  if (!operation) return NEUTRAL;
  if (colouring === 'pressure') return pressureColour(scene, operation.pressure);
  // The root spends most of the colours on the last few steps.
  return colourAt(MARGIN_RAMP, 1 - Math.sqrt(margin / ampleMargin(scene)));
}

/** The place on the ramp of the smallest loss, which must stand out from none. */
const LEAST_LOSS = 0.25;

export function arcColour(
  scene: Scene,
  { from, to, operation, outage }: SceneArc,
  colouring: Colouring,
): string {
  if (outage)
    return colourAt(
      MARGIN_RAMP,
      outage.verdict === 'feasible' ? 0 : LEAST_LOSS + (1 - LEAST_LOSS) * Math.sqrt(outage.lost?.share ?? 1),
    );
  if (operation?.state === 'closed') return MUTED;
  if (colouring !== 'pressure' || !from.operation || !to.operation) return NEUTRAL;
  return pressureColour(scene, (from.operation.pressure + to.operation.pressure) / 2);
}

/** Pixels. It grows with the root of the flow, since flows span four orders of magnitude. */
export function flowWidth({ extremes, tolerances }: Scene, flow: number, scale: number): number {
  if (!extremes) return clamp(scale / 12, 1.2, 2.5);
  const widest = clamp(4 + scale / 3, 5, 10);
  return 1 + (widest - 1) * Math.sqrt(Math.abs(flow) / Math.max(extremes.flow, tolerances.flow));
}

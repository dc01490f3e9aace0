import type { Box } from '../box.js';
import { ArcBounds } from '../laws/arc-bounds.js';
import type { Border, Junction } from './passive-zones.js';

/** The most gas that a junction can hand to its ducts (sign 1), or take from them (sign −1). */
export interface Allowance {
  /** At any pressure. */
  open: number;
  /** Above the gate's pressure (sign 1) or below it, where its switches can bring or take nothing. */
  shut: number;
  gate: number;
}

const bounds = new ArcBounds();

export function allowanceOf({ supply, borders }: Junction, box: Box, sign: number): Allowance {
  const own = sign > 0 ? supply.upper : -supply.lower;
  const allowance = { open: own, shut: own, gate: -sign * Infinity };
  for (const border of borders) {
    const most = sign * border.outward > 0 ? -box.lower[border.flow] : box.upper[border.flow];
    allowance.open += most;
    allowance.shut += border.switching ? Math.min(most, 0) : most;
    if (most <= 0) continue;
    allowance.gate = (sign > 0 ? Math.max : Math.min)(allowance.gate, ...gatesOf(border, box, sign));
  }
  return allowance;
}

/** For each mode that can bring gas to the junction, the most pressure at which it does; or the reverse. */
function gatesOf({ switching, outward }: Border, box: Box, sign: number): number[] {
  if (!switching) return [];
  return box.openOptions(switching.choice).flatMap((option) => {
    if (!switching.fit(switching.modeOf(option), switching.boundsIn(box, bounds))) return [];
    if (sign * outward > 0 ? bounds.flowLower >= 0 : bounds.flowUpper <= 0) return [];
    if (outward > 0) return sign > 0 ? bounds.fromUpper : bounds.fromLower;
    return sign > 0 ? bounds.toUpper : bounds.toLower;
  });
}

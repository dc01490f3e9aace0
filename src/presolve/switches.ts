import type { Mode } from '../grid/grid.js';
import { isPoint, clamp, covers, hull, intersect, subtract, ZERO } from '../network/range.js';
import { overlaps, type Reduction } from './reduction.js';

/** Drops the modes that the bounds rule out, and the switches that no longer constrain anything. */
export function settleSwitches(reduction: Reduction): void {
  const { arcs } = reduction.grid;
  for (let arc = 0; arc < arcs.length && !reduction.refuted; arc++) {
    if (reduction.isGone[arc] || arcs[arc].kind !== 'switch') continue;
    narrowModes(reduction, arc);
    if (!reduction.refuted && !reduction.isLocked[arc]) removeIfIdle(reduction, arc);
  }
}

function narrowModes(reduction: Reduction, arc: number): void {
  const tail = reduction.tail[arc];
  const head = reduction.head[arc];
  const isPossible = (mode: Mode): boolean => {
    const from = reduction.pressure[tail];
    const to = reduction.pressure[head];
    if (!overlaps(mode.flow, reduction.flow[arc]) || !overlaps(mode.from, from) || !overlaps(mode.to, to)) {
      return false;
    }
    return overlaps(
      mode.drop,
      tail === head ? ZERO : subtract(intersect(from, mode.from), intersect(to, mode.to)),
    );
  };
  if (!reduction.modes[arc].every(isPossible)) {
    reduction.modes[arc] = reduction.modes[arc].filter(isPossible);
    reduction.progress++;
  }
  const modes = reduction.modes[arc];
  if (modes.length === 0) {
    reduction.refuted = true;
    return;
  }
  const span = (side: 'flow' | 'from' | 'to') =>
    modes.length === 1 ? modes[0][side] : hull(modes.map((mode) => mode[side]));
  reduction.narrowFlow(arc, span('flow'));
  reduction.narrowPressure(tail, span('from'));
  reduction.narrowPressure(head, span('to'));
}

/** A switch is idle if one of its modes holds at all pressures, and its flow is known or goes nowhere. */
function removeIfIdle(reduction: Reduction, arc: number): void {
  const isLoop = reduction.tail[arc] === reduction.head[arc];
  const flow = reduction.flow[arc];
  if (!isLoop && !isPoint(flow)) return;
  const from = reduction.pressure[reduction.tail[arc]];
  const to = reduction.pressure[reduction.head[arc]];
  const drop = isLoop ? ZERO : subtract(from, to);
  const idle = reduction.modes[arc].find(
    (mode) => !mode.interior && covers(mode.drop, drop) && covers(mode.from, from) && covers(mode.to, to),
  );
  if (idle) reduction.detach(arc, isLoop ? clamp(0, idle.flow) : flow.lower, idle);
}

// An active control valve or compressor station between its losses, on ranges.

import type { CompressorUnit } from '../../network/machines.js';
import type { Loss } from '../../network/network.js';
import { intersect, range, type Range } from '../../network/range.js';
import type { ArcBox, RangedGas } from './gas.js';
import { isEmpty, meet, ROUNDING } from './intervals.js';
import { settled, throughUnit, type Lift } from './unit.js';

/** p_to = ratio · p_from − drop */
export interface Line {
  ratio: number;
  drop: number;
}

/** A box, with lines that p_to stays above and below. */
export interface Piece extends ArcBox {
  floor: Line;
  ceiling: Line;
}

export interface Inside {
  inletLoss: Loss;
  outletLoss: Loss;
  /** Between the losses. */
  drop: Range;
  stages?: CompressorUnit[][];
  ambientCelsius: number;
}

/** What is left of a box in which p_from − p_to lies in a range. */
export function withDrop({ from, to, flow }: ArcBox, drop: Range): Piece | undefined {
  const rounding = ROUNDING * (from.lower + to.lower);
  const [least, most] = [drop.lower - rounding, drop.upper + rounding];
  to = meet(to, from.lower - most, from.upper - least);
  from = meet(from, to.lower + least, to.upper + most);
  if (isEmpty(from) || isEmpty(to) || isEmpty(flow)) return undefined;
  return { from, to, flow, floor: { ratio: 1, drop: drop.upper }, ceiling: { ratio: 1, drop: drop.lower } };
}

/** For flows that are not negative. A loss grows with the flow, and the pressure on one side with that on the other. */
export function throughStation(
  gas: RangedGas,
  { inletLoss, outletLoss, drop, stages, ambientCelsius }: Inside,
  box: ArcBox,
): Piece | undefined {
  const { from, to } = box;
  if (!(Math.max(from.upper, to.upper) < gas.limit)) return withDrop(box, range(-Infinity, Infinity));
  const behind = (loss: Loss, { lower, upper }: Range, flow: Range): Range =>
    meet(
      range(-Infinity, upper),
      lower > 0 && lower < gas.limit ? lower - gas.lossAfter(loss, lower, flow.upper) : -Infinity,
      upper < gas.limit ? upper - gas.lossAfter(loss, upper, flow.lower) : upper,
    );
  const before = (loss: Loss, { lower, upper }: Range, flow: Range): Range => {
    const root = (outflow: number, carried: number) => {
      const pressure = gas.pressureBefore(loss, outflow, carried);
      const miss = pressure - gas.lossAfter(loss, pressure, carried) - outflow;
      return pressure > 0 && pressure < gas.limit && Math.abs(miss) < ROUNDING * pressure ? pressure : NaN;
    };
    return meet(range(lower, Infinity), root(lower, flow.lower), root(upper, flow.upper), 4 * ROUNDING);
  };

  const inlet = behind(inletLoss, from, box.flow);
  // No loss can take more pressure than there is.
  const around = {
    from: intersect(inlet, range(0, Infinity)),
    to: before(outletLoss, to, box.flow),
    flow: box.flow,
  };
  const passed = withDrop(around, drop);
  const lift =
    passed && stages && inSeries(gas, stages, ambientCelsius, { ...passed, ratio: range(1, Infinity) });
  const inner = stages ? lift : passed;
  if (!inner) return undefined;

  const { flow } = inner;
  const outer = {
    from: intersect(from, before(inletLoss, inner.from, flow)),
    to: intersect(to, behind(outletLoss, inner.to, flow)),
    flow,
  };
  if (isEmpty(outer.from) || isEmpty(outer.to)) return undefined;
  // A loss is greatest at the least pressure and the greatest flow.
  const line = (side: 'lower' | 'upper', ratio: number, between: number): Line => {
    const lostIn = outer.from[side] - behind(inletLoss, range(outer.from[side]), flow)[side];
    const lostOut =
      before(outletLoss, range(outer.to[side]), flow)[side === 'lower' ? 'upper' : 'lower'] - outer.to[side];
    return { ratio, drop: ratio * lostIn + lostOut + between };
  };
  return {
    ...outer,
    floor: lift ? line('lower', lift.ratio.lower, 0) : line('lower', 1, drop.upper),
    ceiling: lift ? line('upper', lift.ratio.upper, 0) : line('upper', 1, drop.lower),
  };
}

/** Stages in series share the flow, and none lowers the pressure. */
function inSeries(
  gas: RangedGas,
  stages: CompressorUnit[][],
  ambientCelsius: number,
  given: Lift,
): Lift | undefined {
  const between = range(given.from.lower, given.to.upper);
  const pressures = [given.from, ...stages.slice(1).map(() => between), given.to];
  const ratios = stages.map(() => range(1, Infinity));
  let { flow } = given;
  const forward = stages.map((_, at) => at);
  for (const at of stages.length === 1
    ? forward
    : [...forward, ...forward.toReversed().slice(1), ...forward.slice(1)]) {
    const stage = inParallel(
      gas,
      stages[at],
      ambientCelsius,
      settled({ from: pressures[at], to: pressures[at + 1], flow, ratio: ratios[at] }),
    );
    if (!stage) return undefined;
    [pressures[at], pressures[at + 1], flow, ratios[at]] = [stage.from, stage.to, stage.flow, stage.ratio];
  }
  const product = (side: 'lower' | 'upper') => ratios.reduce((all, ratio) => all * ratio[side], 1);
  return settled({
    from: pressures[0],
    to: pressures[stages.length],
    flow,
    ratio: meet(given.ratio, product('lower'), product('upper')),
  });
}

/** Units in parallel share the pressures, and their flows add up. */
function inParallel(
  gas: RangedGas,
  units: CompressorUnit[],
  ambientCelsius: number,
  stage: Lift | undefined,
): Lift | undefined {
  const shares = units.map(() => range(0, Infinity));
  const total = (side: 'lower' | 'upper', except = -1) =>
    shares.reduce((sum, share, at) => (at === except ? sum : sum + share[side]), 0);
  for (let step = 0; stage && step < 2 * units.length; step++) {
    const at = step % units.length;
    const rounding = ROUNDING * stage.flow.lower;
    const flow = meet(
      shares[at],
      stage.flow.lower - total('upper', at) - rounding,
      stage.flow.upper - total('lower', at) + rounding,
    );
    const own: Lift | undefined = isEmpty(flow)
      ? undefined
      : throughUnit(gas, units[at], ambientCelsius, { ...stage, flow });
    if (!own) return undefined;
    shares[at] = own.flow;
    stage = settled({ ...own, flow: meet(stage.flow, total('lower'), total('upper')) });
  }
  return stage;
}

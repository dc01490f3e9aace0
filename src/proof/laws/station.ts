import type { Interior } from '../../grid/grid.js';
import type { CompressorUnit } from '../../network/machines.js';
import { pressureBefore, pressureBehind, type LossLaw } from '../../physics/drag.js';
import type { Gas } from '../../physics/gas.js';
import { ArcBounds } from './arc-bounds.js';
import { narrowUnit } from './unit.js';

/** Above this flow the drag formulas lose their digits, and only the fixed part of a loss is used. */
const GREATEST_DRAG_FLOW = 1e5;

const inner = new ArcBounds();

/** Narrows an active station's bounds by its losses and machines. Returns the work done. */
export function narrowStation(gas: Gas, interior: Interior, outer: ArcBounds): number {
  const { inletLoss, outletLoss, drop, configuration, ambientCelsius } = interior;
  inner.open();
  inner.meetFlow(outer.flowLower, outer.flowUpper);
  inner.meetFrom(
    leastBehind(gas, inletLoss, outer, outer.fromLower),
    mostBehind(gas, inletLoss, outer, outer.fromUpper),
  );
  const mostInner = mostBefore(gas, outletLoss, outer, outer.toUpper);
  // Unless z is straight, the loss is known to fall with the pressure only so far.
  const isMonotone = gas.isStraight || outletLoss.drag === 0 || mostInner < gas.searchLimit;
  const leastInner = leastBefore(gas, outletLoss, outer, outer.toLower);
  if (isMonotone) inner.meetTo(leastInner, mostInner);
  else inner.meetTo(Math.min(leastInner, gas.searchLimit), Infinity);
  inner.meetDrop(drop.lower, drop.upper);
  let work = 2;
  if (configuration && !inner.isEmpty) work += narrowStages(gas, configuration.stages, ambientCelsius, inner);
  if (inner.isEmpty) {
    outer.clear();
    return work;
  }
  outer.meetFlow(inner.flowLower, inner.flowUpper);
  if (isMonotone) drawLines(gas, interior, outer);
  outer.meetFrom(
    leastBefore(gas, inletLoss, outer, inner.fromLower),
    mostBefore(gas, inletLoss, outer, inner.fromUpper),
  );
  outer.meetTo(
    leastBehind(gas, outletLoss, outer, inner.toLower),
    isMonotone ? mostBehind(gas, outletLoss, outer, inner.toUpper) : inner.toUpper,
  );
  return work;
}

/** The inner limits on the ratio or the drop, seen from outside the losses. */
function drawLines(
  gas: Gas,
  { inletLoss, outletLoss, drop, configuration }: Interior,
  outer: ArcBounds,
): void {
  const { floor, ceiling, fromLower, fromUpper, toLower, toUpper } = outer;
  const hasRatios = configuration !== undefined && inner.ceiling.ratio < Infinity;
  floor.ratio = hasRatios ? inner.floor.ratio : 1;
  floor.drop =
    floor.ratio * (fromLower - leastBehind(gas, inletLoss, outer, fromLower)) +
    (mostBefore(gas, outletLoss, outer, toLower) - toLower) +
    (hasRatios ? 0 : drop.upper);
  ceiling.ratio = hasRatios ? inner.ceiling.ratio : 1;
  ceiling.drop =
    ceiling.ratio * (fromUpper - mostBehind(gas, inletLoss, outer, fromUpper)) +
    (leastBefore(gas, outletLoss, outer, toUpper) - toUpper) +
    (hasRatios ? 0 : drop.lower);
}

// A loss grows with the flow, and the pressure on one side of it with that on the other.

function leastBehind(gas: Gas, loss: LossLaw, { flowUpper }: ArcBounds, before: number): number {
  if (loss.drag === 0) return before - loss.fixed;
  return flowUpper < GREATEST_DRAG_FLOW ? pressureBehind(gas, loss, before, flowUpper) : -Infinity;
}

function mostBehind(gas: Gas, loss: LossLaw, { flowLower }: ArcBounds, before: number): number {
  return pressureBehind(gas, loss, before, Math.min(flowLower, GREATEST_DRAG_FLOW));
}

function leastBefore(gas: Gas, loss: LossLaw, { flowLower }: ArcBounds, behind: number): number {
  return pressureBefore(gas, loss, behind, Math.min(flowLower, GREATEST_DRAG_FLOW));
}

function mostBefore(gas: Gas, loss: LossLaw, { flowUpper }: ArcBounds, behind: number): number {
  if (loss.drag === 0) return behind + loss.fixed;
  return flowUpper < GREATEST_DRAG_FLOW ? pressureBefore(gas, loss, behind, flowUpper) : Infinity;
}

/** Stages in series share the flow, and no stage lowers the pressure. */
function narrowStages(
  gas: Gas,
  stages: CompressorUnit[][],
  ambientCelsius: number,
  whole: ArcBounds,
): number {
  if (stages.length === 1) return narrowStage(gas, stages[0], ambientCelsius, whole);
  const parts = stages.map(() => {
    const part = new ArcBounds().open();
    part.meetFrom(whole.fromLower, whole.toUpper);
    part.meetTo(whole.fromLower, whole.toUpper);
    return part;
  });
  const last = parts.length - 1;
  parts[0].meetFrom(whole.fromLower, whole.fromUpper);
  parts[last].meetTo(whole.toLower, whole.toUpper);
  let work = 0;
  // Forward through the stages, and back.
  for (let step = 0; step <= 2 * last; step++) {
    const at = last - Math.abs(last - step);
    const part = parts[at];
    part.meetFlow(whole.flowLower, whole.flowUpper);
    if (at > 0) part.meetFrom(parts[at - 1].toLower, parts[at - 1].toUpper);
    if (at < last) part.meetTo(parts[at + 1].fromLower, parts[at + 1].fromUpper);
    if (!part.isEmpty) work += narrowStage(gas, stages[at], ambientCelsius, part);
    if (part.isEmpty) {
      whole.clear();
      return work;
    }
    whole.meetFlow(part.flowLower, part.flowUpper);
  }
  whole.meetFrom(parts[0].fromLower, parts[0].fromUpper);
  whole.meetTo(parts[last].toLower, parts[last].toUpper);
  const product = (side: 'floor' | 'ceiling'): number =>
    parts.reduce((all, part) => all * part[side].ratio, 1);
  whole.meetRatio(product('floor'), product('ceiling'));
  return work;
}

/** Units in parallel share the pressures, and their flows add up. */
function narrowStage(gas: Gas, units: CompressorUnit[], ambientCelsius: number, stage: ArcBounds): number {
  if (units.length === 1) return narrowUnit(gas, units[0], ambientCelsius, stage);
  const shares = units.map(() => new ArcBounds().open());
  const total = (side: 'flowLower' | 'flowUpper', except?: ArcBounds): number =>
    shares.reduce((sum, share) => (share === except ? sum : sum + share[side]), 0);
  let work = 0;
  for (let step = 0; step < 2 * units.length; step++) {
    const share = shares[step % units.length];
    share.meetFrom(stage.fromLower, stage.fromUpper);
    share.meetTo(stage.toLower, stage.toUpper);
    share.meetRatio(stage.floor.ratio, stage.ceiling.ratio);
    share.meetFlow(stage.flowLower - total('flowUpper', share), stage.flowUpper - total('flowLower', share));
    if (!share.isEmpty) work += narrowUnit(gas, units[step % units.length], ambientCelsius, share);
    if (share.isEmpty) {
      stage.clear();
      return work;
    }
    stage.meetFrom(share.fromLower, share.fromUpper);
    stage.meetTo(share.toLower, share.toUpper);
    stage.meetRatio(share.floor.ratio, share.ceiling.ratio);
  }
  stage.meetFlow(total('flowLower'), total('flowUpper'));
  return work;
}

import type { Configuration } from '../network/machines.js';
import type { ArcState, CompressorStation, ControlValve, Switch } from '../network/network.js';
import {
  add,
  ANY,
  intersect,
  inUnits,
  NOT_NEGATIVE,
  NOT_POSITIVE,
  range,
  ZERO,
  type Range,
} from '../network/range.js';
import { switchPermits } from '../network/states.js';
import { describeLoss } from '../physics/drag.js';
import type { Gas } from '../physics/gas.js';
import { copyMode, type GridArc, type GridSwitch, type Interior, type Mode } from './grid.js';

export function boxMode(state: ArcState, flow: Range, drop: Range): Mode {
  return { state, flow, drop, from: ANY, to: ANY, interior: undefined };
}

/** An arc that asks nothing of its pressures. */
export function lawless(id: string, from: number, to: number, flow: Range): GridSwitch {
  return { kind: 'switch', id, from, to, flow, modes: [boxMode('open', flow, ANY)], fixedLoss: undefined };
}

export function fixedLossModes(flow: Range, loss: number): Mode[] {
  return [
    boxMode('open', intersect(flow, NOT_NEGATIVE), range(loss)),
    boxMode('open', intersect(flow, NOT_POSITIVE), range(-loss)),
    boxMode('open', intersect(flow, ZERO), range(-loss, loss)),
  ];
}

export interface StationSetting {
  pressureSet: number | undefined;
  ambientCelsius: number;
  detailed: boolean;
}

export function activeModes(
  gas: Gas,
  arc: ControlValve | CompressorStation,
  setting: StationSetting,
): Mode[] {
  const { units } = gas;
  const inletLoss = describeLoss(gas, arc.inletLoss);
  const outletLoss = describeLoss(gas, arc.outletLoss);
  const drop = arc.kind === 'controlValve' ? inUnits(arc.pressureDifferential, units.pressure) : NOT_POSITIVE;
  const { ambientCelsius } = setting;
  const interior = (configuration?: Configuration): Interior => ({
    inletLoss,
    outletLoss,
    drop,
    configuration,
    ambientCelsius,
  });
  const fixed = inletLoss.fixed + outletLoss.fixed;
  const hasDrag = inletLoss.drag + outletLoss.drag > 0;
  const preset = setting.pressureSet === undefined ? ANY : range(setting.pressureSet);
  const mode: Mode = {
    state: 'active',
    flow: intersect(inUnits(arc.flow, units.flow), NOT_NEGATIVE),
    drop: add(drop, range(fixed, hasDrag ? Infinity : fixed)),
    from: range(arc.pressureInMin / units.pressure, Infinity),
    to: inUnits(intersect(preset, range(-Infinity, arc.pressureOutMax)), units.pressure),
    interior: hasDrag ? interior() : undefined,
  };
  const machines = setting.detailed && arc.kind === 'compressorStation' ? arc.machines : undefined;
  if (!machines) return [mode];
  return machines.configurations.map((configuration) =>
    copyMode(mode, { interior: interior(configuration) }),
  );
}

/** Whether a mode is one that a decision permits, its flow direction aside. */
export function modeMeets({ state, interior }: Mode, setting: Switch): boolean {
  const running = interior?.configuration?.id;
  return (
    switchPermits(setting, state) && (running === undefined || running === (setting.configuration ?? running))
  );
}

export function demandedFlow({ direction }: Switch): Range {
  if (direction === undefined) return ANY;
  return direction === 'forward' ? NOT_NEGATIVE : NOT_POSITIVE;
}

/** Whether a mode says only that the two pressures are equal. */
export function isLink({ drop, from, to, interior }: Mode): boolean {
  const unlimited = ({ lower, upper }: Range): boolean => lower === -Infinity && upper === Infinity;
  return drop.lower === 0 && drop.upper === 0 && !interior && unlimited(from) && unlimited(to);
}

/** Whether an arc has one mode left, and that is a link. */
export function isSettledLink(arc: GridArc): boolean {
  return arc.kind === 'switch' && arc.modes.length === 1 && isLink(arc.modes[0]);
}

/** Whether an arc is a switch with several modes left. */
export function hasChoice(arc: GridArc): arc is GridSwitch {
  return arc.kind === 'switch' && arc.modes.length > 1;
}

/** Whether an arc is a fixed-loss resistor whose direction is still open. */
export function isOpenLoss(arc: GridArc): arc is GridSwitch & { fixedLoss: number } {
  return hasChoice(arc) && arc.fixedLoss !== undefined;
}

/** The arc's mode with the same state, configuration and direction of a fixed loss, if it has one. */
export function likeMode(arc: GridArc, mode: Mode | undefined): Mode | undefined {
  if (arc.kind !== 'switch' || !mode) return undefined;
  const direction = ({ drop }: Mode) => (arc.fixedLoss ? Math.sign(drop.lower + drop.upper) : 0);
  return arc.modes.find(
    (each) =>
      each.state === mode.state &&
      each.interior?.configuration === mode.interior?.configuration &&
      direction(each) === direction(mode),
  );
}

export function hasMachines(arc: GridArc): boolean {
  return arc.kind === 'switch' && arc.modes.some(({ interior }) => interior?.configuration);
}

// Each arc is a conduit, or runs in one of some named modes.

import type { Instance } from '../../network/instance.js';
import type { Arc, ArcState, CompressorStation, ControlValve } from '../../network/network.js';
import {
  add,
  ANY,
  intersect,
  NOT_NEGATIVE,
  NOT_POSITIVE,
  range,
  ZERO,
  type Range,
} from '../../network/range.js';
import { allowedStates, isSwitchable, requestedBypasses } from '../../network/states.js';
import { topologyOf } from '../../network/topology.js';
import { Conduit } from './conduit.js';
import type { ArcBox, RangedGas } from './gas.js';
import { isEmpty, leastOf, times } from './intervals.js';
import { throughStation, withDrop, type Inside, type Piece } from './station.js';

/** A box that machines might fit is halved at most this often before it counts as possible. */
const MOST_HALVINGS = 10;

export interface Mode extends ArcBox {
  name: string;
  state: ArcState;
  /** p_from − p_to, unless there is an inside. */
  drop: Range;
  inside?: Inside;
  configuration?: string;
}

export type Element = Conduit | Mode[];

export function elementsOf(instance: Instance, gas: RangedGas, isDetailed: boolean): Element[] {
  const { network, availability } = instance;
  const { from, to } = topologyOf(network);
  const bypasses = requestedBypasses(network.decisionGroups);
  const plain = (name: string, flow: Range, drop: Range, state = name as ArcState): Mode => ({
    name,
    state,
    from: ANY,
    to: ANY,
    flow,
    drop,
  });

  const active = (arc: ControlValve | CompressorStation): Mode[] => {
    const { inletLoss, outletLoss } = arc;
    const preset = instance.pressureSet.get(arc.id);
    const drop = arc.kind === 'controlValve' ? arc.pressureDifferential : NOT_POSITIVE;
    const inside = {
      inletLoss,
      outletLoss,
      drop,
      ambientCelsius: instance.ambientCelsius.get(arc.id) ?? NaN,
    };
    const mode = {
      ...plain('active', intersect(arc.flow, NOT_NEGATIVE), ANY),
      from: range(arc.pressureInMin, Infinity),
      to: intersect(preset === undefined ? ANY : range(preset), range(-Infinity, arc.pressureOutMax)),
    };
    const machines = isDetailed && arc.kind === 'compressorStation' ? arc.machines : undefined;
    if (machines)
      return machines.configurations
        .map(({ id, stages }, at) => ({
          ...mode,
          name: `active${at}`,
          configuration: id,
          inside: { ...inside, stages },
        }))
        .filter((_, at) => availability.canRun(arc.id, machines.configurations[at]));
    const fixed = [inletLoss, outletLoss].reduce(
      (sum, loss) => sum + (loss.kind === 'fixed' ? loss.pressureLoss : loss.dragFactor && NaN),
      0,
    );
    return [Number.isNaN(fixed) ? { ...mode, inside } : { ...mode, drop: add(drop, range(fixed)) }];
  };

  const elementOf = (arc: Arc, at: number): Element => {
    if (availability.isOut(arc.id) && !isSwitchable(arc)) return [plain('closed', ZERO, ANY)];
    const link = plain('open', arc.flow, ZERO);
    const rise = network.nodes[to[at]].height - network.nodes[from[at]].height;
    if (arc.kind === 'pipe')
      return arc.length === 0 && !arc.lossCoefficient && rise === 0 ? [link] : new Conduit(gas, arc, rise);
    if (arc.kind === 'shortPipe') return [link];
    if (arc.kind === 'valve')
      return [link, plain('closed', ZERO, range(-arc.pressureDifferentialMax, arc.pressureDifferentialMax))];
    if (arc.kind !== 'resistor') {
      const bypass = allowedStates(arc, bypasses).includes('bypass') ? [plain('bypass', arc.flow, ZERO)] : [];
      return [...bypass, ...active(arc), plain('closed', ZERO, ANY)];
    }
    const { loss } = arc;
    if (loss.kind === 'drag')
      return loss.dragFactor > 0
        ? new Conduit(gas, gas.dragTerm(loss.dragFactor, loss.diameter, 1), 0)
        : [link];
    const drop = loss.pressureLoss;
    if (drop === 0) return [link];
    return [
      plain('forward', intersect(arc.flow, NOT_NEGATIVE), range(drop), 'open'),
      plain('backward', intersect(arc.flow, NOT_POSITIVE), range(-drop), 'open'),
      plain('still', intersect(arc.flow, ZERO), range(-drop, drop), 'open'),
    ];
  };
  return network.arcs
    .map(elementOf)
    .map((element, at) =>
      element instanceof Conduit
        ? element
        : element.filter(({ state }) => availability.permits(network.arcs[at].id, state)),
    );
}

export const isLink = ({ drop }: Mode): boolean => drop.lower === 0 && drop.upper === 0;

/** What is left of a box in a mode. */
export function fit(gas: RangedGas, mode: Mode, { from, to, flow }: ArcBox): Piece | undefined {
  const box = {
    from: intersect(from, mode.from),
    to: intersect(to, mode.to),
    flow: intersect(flow, mode.flow),
  };
  if (isEmpty(box.from) || isEmpty(box.to) || isEmpty(box.flow)) return undefined;
  return mode.inside ? throughStation(gas, mode.inside, box) : withDrop(box, mode.drop);
}

export function excludes(gas: RangedGas, mode: Mode, box: ArcBox, halvings = MOST_HALVINGS): boolean {
  const piece = fit(gas, mode, box);
  if (!piece || !mode.inside || halvings === 0) return !piece;
  const share = ({ lower, upper }: Range) => (upper < Infinity ? (upper - lower) / upper : 0);
  const widest = (['from', 'to', 'flow'] as const).reduce((one, other) =>
    share(piece[other]) > share(piece[one]) ? other : one,
  );
  const { lower, upper } = piece[widest];
  const halves = [range(lower, (lower + upper) / 2), range((lower + upper) / 2, upper)];
  return halves.every((half) => excludes(gas, mode, { ...piece, [widest]: half }, halvings - 1));
}

/** A lower bound on byFrom · π_from + byTo · π_to within a piece. */
export function leastOnPiece(gas: RangedGas, piece: Piece, byFrom: number, byTo: number): number {
  const { from, to } = piece;
  const potentials = ({ lower, upper }: Range) => range(gas.potential(lower), gas.potential(upper));
  const atCorner = times(byFrom, potentials(from)).lower + times(byTo, potentials(to)).lower;
  // For each p_from, the least is at the end of p_to's range, or on the line before it.
  const { ratio, drop } = byTo < 0 ? piece.ceiling : piece.floor;
  if (!Number.isFinite(ratio + drop)) return atCorner;
  const within = (value: number, { lower, upper }: Range) => Math.min(Math.max(value, lower), upper);
  const outlet = (inlet: number) => within(ratio * inlet - drop, to);
  const value = (inlet: number) => byFrom * gas.potential(inlet) + byTo * gas.potential(outlet(inlet));
  const onLine = range(within((to.lower + drop) / ratio, from), within((to.upper + drop) / ratio, from));
  const slopes = ({ lower, upper }: Range) =>
    add(
      times(2 * byFrom, range(gas.reduced(lower), gas.reduced(upper))),
      times(2 * byTo * ratio, range(gas.reduced(outlet(lower)), gas.reduced(outlet(upper)))),
    );
  const ends = [from.lower, from.upper, onLine.lower, onLine.upper].map(value);
  return Math.max(
    atCorner,
    Math.min(...ends, ratio === 1 && drop === 0 ? Infinity : leastOf(value, slopes, onLine)),
  );
}

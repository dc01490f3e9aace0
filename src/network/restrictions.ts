import { InputError } from './input-error.js';
import type { Configuration } from './machines.js';
import type { ArcState, Network } from './network.js';
import type { Nomination, Restrictions } from './nomination.js';
import { allowedStates, isSwitchable, requestedBypasses } from './states.js';
import { topologyOf } from './topology.js';

/** Restrictions that fit their network, for looking up. */
export class Availability {
  private readonly out: ReadonlySet<string>;
  private readonly locked: ReadonlyMap<string, ArcState>;

  constructor({ out = [], locked = {} }: Restrictions = {}) {
    this.out = new Set(out);
    this.locked = new Map(Object.entries(locked));
  }

  isOut(id: string): boolean {
    return this.out.has(id);
  }

  /** An arc that cannot be switched counts as `open`, and as `closed` when it is out. */
  permits(arc: string, state: ArcState): boolean {
    if (this.out.has(arc) && (state === 'open' || state === 'active')) return false;
    return state === (this.locked.get(arc) ?? state);
  }

  canRun(station: string, { stages }: Configuration): boolean {
    return this.out.size === 0 || !stages.flat().some(({ id }) => this.out.has(unitName(station, id)));
  }
}

export const unitName = (station: string, unit: string): string => `${station}/${unit}`;

export const unitsOf = ({ arcs }: Network): string[] =>
  arcs.flatMap((arc) =>
    arc.kind === 'compressorStation' ? (arc.machines?.units.map(({ id }) => unitName(arc.id, id)) ?? []) : [],
  );

/** Both together, or undefined if they restrict nothing. Where both speak of one thing, the later holds. */
export function combined(first: Restrictions = {}, later: Restrictions = {}): Restrictions | undefined {
  const out = [...new Set([...(first.out ?? []), ...(later.out ?? [])])];
  const kept = Object.entries(first.locked ?? {}).filter(
    ([id, state]) => !later.out?.includes(id) || state === 'closed' || state === 'bypass',
  );
  const locked = [...kept, ...Object.entries(later.locked ?? {})];
  const { minExitPressure = first.minExitPressure, minExitOverpressure = first.minExitOverpressure } = later;
  const both = {
    ...(out.length > 0 && { out }),
    ...(locked.length > 0 && { locked: Object.fromEntries(locked) }),
    ...(minExitPressure !== undefined && { minExitPressure }),
    ...(minExitOverpressure !== undefined && { minExitOverpressure }),
  };
  return Object.keys(both).length > 0 ? both : undefined;
}

export function restricted<Asked extends Pick<Nomination, 'restrictions'>>(
  asked: Asked,
  more?: Restrictions,
): Asked {
  const restrictions = combined(asked.restrictions, more);
  return restrictions ? { ...asked, restrictions } : asked;
}

/** The first restriction that the network cannot have, as an error. */
export function restrictionFault(network: Network, given: Restrictions): InputError | undefined {
  const { arcIndex } = topologyOf(network);
  const fault = (code: string, id: string, reason: string) =>
    new InputError(code, reason, { element: `restriction on ${JSON.stringify(id)}` });
  const unknown = given.out?.find((id) => !arcIndex.has(id) && !unitsOf(network).includes(id));
  if (unknown !== undefined) {
    const hint = unknown.includes('/') && !network.hasMachines ? '; units are in the .cs file' : '';
    return fault('unknown-id', unknown, `the network has no such arc or compressor unit${hint}`);
  }
  for (const [id, state] of Object.entries(given.locked ?? {})) {
    const at = arcIndex.get(id);
    if (at === undefined) return fault('unknown-id', id, 'the network has no such arc');
    const arc = network.arcs[at];
    if (!isSwitchable(arc)) return fault('invalid-value', id, `a ${arc.kind} has no state to lock`);
    const allowed = allowedStates(arc, requestedBypasses(network.decisionGroups));
    if (!allowed.includes(state))
      return fault('invalid-value', id, `it can be ${allowed.join(' or ')}, not ${JSON.stringify(state)}`);
    if (!new Availability(given).permits(id, state))
      return fault('invalid-value', id, `it cannot be both out of service and ${state}`);
  }
  return undefined;
}

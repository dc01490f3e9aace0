import { InputError } from '../network/input-error.js';
import type { ArcState, Network } from '../network/network.js';
import type { Restrictions } from '../network/nomination.js';
import { restrictionFault } from '../network/restrictions.js';
import type { OptionTable, OptionValues } from './option.js';

export const RESTRICTION_OPTIONS = {
  out: {
    type: 'list',
    placeholder: 'id',
    help: 'Takes an arc, or a compressor unit as STATION/UNIT, out of service. May be repeated.',
  },
  lock: {
    type: 'list',
    placeholder: 'id=state',
    help: "Fixes an arc's state: open, closed, bypass or active. May be repeated.",
  },
  minExitPressure: { type: 'number', placeholder: 'bar', help: 'The least absolute pressure at every exit.' },
  minExitOverpressure: {
    type: 'number',
    placeholder: 'bar',
    help: 'The least pressure at every exit, over that of the air at its height.',
  },
} as const satisfies OptionTable;

/** Whether they fit the network shows when they are joined with it. */
export function restrictionsIn(options: OptionValues<typeof RESTRICTION_OPTIONS>): Restrictions {
  const { out = [], lock = [], minExitPressure, minExitOverpressure } = options;
  const refusal = (reason: string) => new InputError('invalid-option', reason, { element: 'option "lock"' });
  const locked = new Map<string, ArcState>();
  for (const text of lock) {
    const [, id, state] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
    if (id === undefined) throw refusal(`must be ID=STATE, not ${JSON.stringify(text)}`);
    if ((locked.get(id) ?? state) !== state) throw refusal(`gives ${JSON.stringify(id)} two states`);
    locked.set(id, state as ArcState);
  }
  return { out: [...out], locked: Object.fromEntries(locked), minExitPressure, minExitOverpressure };
}

/** Refuses them once, where many solves would each fail. */
export function requireRestrictions(network: Network, options: object): void {
  const fault = restrictionFault(network, restrictionsIn(options));
  if (fault) throw fault;
}

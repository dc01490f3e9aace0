import type { Network } from '../../network/network.js';
import type { Restrictions } from '../../network/nomination.js';
import { combined, restrictionFault, unitsOf } from '../../network/restrictions.js';
import { didYouMean } from '../nearest.js';
import { restrictionsSchema } from './schema.js';
import type { JsonValue } from './value.js';

const STATES = restrictionsSchema.properties.locked.additionalProperties.enum;

export function readRestrictions(value: JsonValue, network: Network): Restrictions | undefined {
  const fields = value.fields(restrictionsSchema);
  const check = (id: string, at: JsonValue, restrictions: Restrictions) => {
    const fault = restrictionFault(network, restrictions);
    if (!fault) return;
    const known = [...network.arcs.map((arc) => arc.id), ...unitsOf(network)];
    throw at.error(fault.code, fault.message + (known.includes(id) ? '' : didYouMean(id, known)));
  };
  const out = (fields.out?.items() ?? []).map((item) => {
    check(item.text(), item, { out: [item.text()] });
    return item.text();
  });
  const locked = (fields.locked?.entries() ?? []).map(([id, item]) => {
    const state = item.choice(STATES);
    check(id, item, { out, locked: { [id]: state } });
    return [id, state] as const;
  });
  return combined(undefined, {
    out,
    locked: Object.fromEntries(locked),
    minExitPressure: fields.minExitPressure?.number(0),
    minExitOverpressure: fields.minExitOverpressure?.number(),
  });
}

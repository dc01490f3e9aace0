import type { Day, Period } from '../../network/day.js';
import type { Network } from '../../network/network.js';
import type { Restrictions } from '../../network/nomination.js';
import { combined } from '../../network/restrictions.js';
import type { ErrorList } from '../error-list.js';
import { stemOf } from '../input-file.js';
import { nominationFrom } from '../json/nomination.js';
import { readRestrictions } from '../json/restrictions.js';
import { required, type JsonValue } from '../json/value.js';
import { quote } from '../text.js';
import { clockText, parseClock } from './clock.js';
import { checkLength } from './length.js';
import { dayOf } from './periods.js';
import { daySchema, periodSchema } from './schema.js';
import { startFrom } from './start.js';

/** Set points are known only so that their error can say why a period has none. */
const PERIOD_FIELDS = { properties: { ...periodSchema.properties, setPoints: {} } };

/** @param hasStart Whether another start takes the place of the file's. */
export function readJsonDay(
  root: JsonValue,
  file: string,
  network: Network,
  errors: ErrorList,
  hasStart: boolean,
): Day {
  const keys = root.entries().map(([key]) => key);
  if (keys.includes('nodes') && !keys.includes('periods'))
    throw root.error(
      'wrong-file-kind',
      'this is one nomination; a gas day has "periods", each with "minutes" and "nodes"',
    );
  const day = root.fields(daySchema);
  const list = required(day.periods, 'periods', root);
  const items = list.items();
  if (items.length === 0) throw list.error('missing-value', 'a day needs at least one period');
  checkLength(items.length, 0, list);
  const begins = day.begins ? readBegins(day.begins) : undefined;

  let elapsed = 0;
  const periods = errors.each(items, (item): Period => {
    const own = item.fields(PERIOD_FIELDS);
    if (own.setPoints)
      throw own.setPoints.error(
        'invalid-value',
        'a day has no set points, since gasnova chooses the settings',
      );
    const minutes = required(own.minutes, 'minutes', item).number(0);
    const clock = begins !== undefined && { clock: clockText(begins + elapsed) };
    elapsed += minutes;
    const fields = {
      ...own,
      restrictions: undefined,
      id: own.id ?? day.id,
      gas: own.gas ?? day.gas,
      defaultPowerAndFlowZero: own.defaultPowerAndFlowZero ?? day.defaultPowerAndFlowZero,
      ambientTemperatureCelsius: own.ambientTemperatureCelsius ?? day.ambientTemperatureCelsius,
    };
    return { minutes, nomination: nominationFrom(fields, item, file, network, errors), ...clock };
  });
  errors.stopIfAny();
  checkLength(periods.length, elapsed, list);

  const shared = sharedRestrictions(items, network);
  const restrictions = combined(
    shared,
    day.restrictions ? readRestrictions(day.restrictions, network) : undefined,
  );
  return {
    ...dayOf(day.id?.text() || stemOf(file), periods),
    ...(day.end && { end: day.end.choice(daySchema.properties.end.enum) }),
    ...(day.start && !hasStart && { start: startFrom(day.start.plain(), network, day.start) }),
    ...(restrictions && { restrictions }),
  };
}

function readBegins(value: JsonValue): number {
  const minutes = parseClock(value.text());
  if (minutes !== undefined) return minutes;
  throw value.error(
    'invalid-time',
    `expected a clock time such as "06:00", but found ${quote(value.text())}`,
  );
}

function sharedRestrictions(periods: JsonValue[], network: Network): Restrictions | undefined {
  const all = periods.map((period) => {
    const { restrictions } = period.fields(PERIOD_FIELDS);
    return restrictions ? readRestrictions(restrictions, network) : undefined;
  });
  const keyOf = ({ out = [], locked = {}, minExitPressure, minExitOverpressure }: Restrictions = {}) =>
    JSON.stringify([out.toSorted(), Object.entries(locked).sort(), minExitPressure, minExitOverpressure]);
  const odd = all.findIndex((restrictions) => keyOf(restrictions) !== keyOf(all[0]));
  if (odd === -1) return all[0];
  const reason =
    'its restrictions are not those of the first period; they hold for a whole day, so put them beside "periods"';
  throw periods[odd].error('invalid-value', reason);
}

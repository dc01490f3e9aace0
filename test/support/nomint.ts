export const instant = (hour) =>
  `${new Date(Date.UTC(2027, 0, 12, 5) + hour * 3.6e6).toISOString().slice(0, 16)}Z`;
export const interval = (from, to) => `${instant(from)}/${instant(to)}`;
export const tag = (name, ...content) => `<${name}>${content.join('\n')}</${name}>`;

/** Periods are [from, to, amount], with a negative amount for gas that leaves. */
export function message(
  point,
  periods,
  { issuer = 'A', id = 'N1', version = 1, unit = 'KW1', day = [0, 24], isOld = false } = {},
) {
  const quantities = periods.map(([from, to, amount]) =>
    tag(
      'Period',
      tag('timeInterval', interval(from, to)),
      tag(isOld ? 'direction.code' : 'direction.gasDirectionCode', amount > 0 ? 'Z02' : 'Z03'),
      tag('quantity.amount', Math.abs(amount)),
    ),
  );
  const account = tag('internalAccount', issuer);
  const connection = tag(
    'ConnectionPoint',
    tag('identification', point),
    tag(isOld ? 'measureUnit.code' : 'measureUnit.unitOfMeasureCode', unit),
    ...(isOld ? [tag('NominationType', tag('Account', account, ...quantities))] : quantities),
  );
  return tag(
    'Nomination_Document',
    tag('identification', id),
    tag('version', version),
    tag('validityPeriod', interval(day[0], day[1])),
    tag('issuer_MarketParticipant.identification', issuer),
    isOld ? connection : tag('Internal_Account', account, connection),
  );
}

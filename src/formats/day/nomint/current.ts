// Which of the messages count, and what is odd about them as a set.

import { quote } from '../../text.js';
import type { WarningList } from '../../warnings.js';
import { instantText, intervalText, type Interval, type Message, type Quantity } from './message.js';

/** The longest validity, within which all others must lie. */
export function gasDayOf(messages: Message[]): Message['validity'] {
  const lengthOf = ({ validity }: Message) => validity.to - validity.from;
  const { validity: day, file } = messages.reduce((longest, other) =>
    lengthOf(other) > lengthOf(longest) ? other : longest,
  );
  const odd = messages.find(({ validity }) => validity.from < day.from || validity.to > day.to)?.validity;
  if (!odd) return day;
  throw odd.at.error(
    'different-gas-days',
    `this message is for ${intervalText(odd)}, but ${file} is for ${intervalText(day)}; give the messages of one gas day`,
  );
}

/** The latest version of each. */
export function currentMessages(messages: Message[], warnings: WarningList): Message[] {
  const latest = new Map<string, Message>();
  for (const message of messages.toSorted((a, b) => b.version - a.version)) {
    const key = `${message.issuer}\n${message.id}`;
    const kept = latest.get(key);
    if (!kept) latest.set(key, message);
    else if (kept.version > message.version)
      warnings.add(
        'message-ignored',
        'a message of which there is a later version is not read',
        message.file,
      );
    else if (contentOf(kept) === contentOf(message))
      warnings.add('message-ignored', 'a message that is given twice counts once', message.file);
    else
      throw message.at.error(
        'duplicate-id',
        `${kept.file} is also version ${kept.version} of ${quote(kept.id)}, but has other quantities`,
      );
  }
  return [...latest.values()];
}

const contentOf = ({ series }: Message): string =>
  JSON.stringify(series, (key, value: unknown) => (key === 'at' ? undefined : value));

export function warnOfGapsAndRepeats(messages: Message[], day: Interval, warnings: WarningList): void {
  const byAccount = new Map<string, { point: string; issuer: string; quantities: Quantity[] }>();
  for (const { issuer, series } of messages) {
    for (const { point, accounts, quantities } of series) {
      const key = [issuer, point, accounts].join('\n');
      byAccount.set(key, {
        point,
        issuer,
        quantities: [...(byAccount.get(key)?.quantities ?? []), ...quantities],
      });
    }
  }
  for (const { point, issuer, quantities } of byAccount.values()) {
    const name = `${issuer} at ${point}`;
    const byDirection = new Map<string, number>();
    let reached = day.from;
    const checkUpTo = (time: number) => {
      if (time > reached)
        warnings.add(
          'missing-period',
          'an account has no flow in hours that it does not nominate',
          `${name} from ${instantText(reached)}`,
        );
    };
    for (const { from, to, direction } of quantities.sort((a, b) => a.from - b.from)) {
      checkUpTo(from);
      const before = byDirection.get(direction) ?? from;
      if (from < before)
        warnings.add(
          'overlapping-periods',
          'an account is nominated more than once for the same hours, and the quantities are added',
          name,
        );
      byDirection.set(direction, Math.max(before, to));
      reached = Math.max(reached, to);
    }
    checkUpTo(day.to);
  }
}

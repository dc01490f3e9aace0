import type { Day } from '../../../network/day.js';
import { InputError } from '../../../network/input-error.js';
import type { Network } from '../../../network/network.js';
import type { Warning } from '../../../network/warning.js';
import { ErrorList } from '../../error-list.js';
import { formatOf } from '../../format-of.js';
import { isZip, type InputFile } from '../../input-file.js';
import type { ReadLimits } from '../../limits.js';
import { decodeText } from '../../text.js';
import { WarningList } from '../../warnings.js';
import { dayOfMessages } from './day.js';
import { readMessage } from './message.js';
import { noPointTable, readPointRows } from './point-rows.js';
import { pointsFrom, type Points } from './points.js';

export function isMessage(file: InputFile): boolean {
  if (isZip(file.bytes)) return false;
  const decoded = decodeText(file);
  return formatOf(decoded) === 'xml' && /<([\w.-]+:)?Nomination_Document[\s>/]/.test(decoded.text);
}

export const severalDays = ({ name }: InputFile) =>
  new InputError(
    'several-nominations',
    'a gas day is one file, or NOMINT messages with one table of points; this file is one too many',
    { file: name },
  );

/** @param files Messages, and perhaps the table of points if that is not `attached`. */
export function readMessages(
  files: InputFile[],
  attached: InputFile | undefined,
  network: Network,
  limits: Partial<ReadLimits>,
): Day {
  const messages = new Set(files.filter(isMessage));
  const tables = [...(attached ? [attached] : []), ...files.filter((file) => !messages.has(file))];
  let points: Points = new Map();
  const warnings: Warning[] = [];
  for (const [index, file] of tables.entries()) {
    if (index > 0) throw severalDays(file);
    const list = new WarningList(file.name);
    points = ErrorList.around((errors) => {
      const rows = readPointRows(file, limits, list, errors);
      if (!rows) throw attached ? noPointTable(file) : severalDays(file);
      return pointsFrom(rows, network, errors);
    });
    warnings.push(...list.toArray());
  }
  const read = Array.from(messages, (file) => readMessage(decodeText(file), limits));
  return dayOfMessages(read, points, network, warnings);
}

import type { Day } from '../../network/day.js';
import { InputError } from '../../network/input-error.js';
import type { Network } from '../../network/network.js';
import { unbundle, type Bundle } from '../bundle.js';
import { ErrorList } from '../error-list.js';
import { formatOf } from '../format-of.js';
import { isZip, type InputFile } from '../input-file.js';
import { parseJson } from '../json/value.js';
import type { ReadLimits } from '../limits.js';
import { decodeText, errorAt } from '../text.js';
import { readJsonDay } from './json.js';
import { isMessage, readMessages, severalDays } from './nomint/files.js';
import { readSheetDay } from './sheet/day.js';
import { readStartFile } from './start.js';

/** Reads a gas day: JSON, a sheet, a workbook or EDIG@S NOMINT, told by the content. Faults are `InputError`s. */
export function readDay(file: InputFile, network: Network, limits: Partial<ReadLimits> = {}): Day {
  return readDayFiles(unbundle(file), network, limits);
}

/** Like `readDay`, for several files and the attachments `points` and `start`. */
export function readDayFiles(
  { files, attached }: Bundle,
  network: Network,
  limits: Partial<ReadLimits> = {},
): Day {
  if (files.length === 0) throw new InputError('missing-nomination', 'No gas day is given.');
  const start = attached.start && readStartFile(attached.start, network);
  if (files.some(isMessage))
    return { ...readMessages(files, attached.points, network, limits), ...(start && { start }) };
  if (files.length > 1) throw severalDays(files[1]);
  const day = readOne(files[0], network, limits, start !== undefined);
  if (attached.points) {
    const message = `${attached.points.name}: a table of points counts only for NOMINT messages`;
    day.warnings.push({ code: 'value-ignored', message });
  }
  return { ...day, ...(start && { start }) };
}

function readOne(file: InputFile, network: Network, limits: Partial<ReadLimits>, hasStart: boolean): Day {
  const decoded = isZip(file.bytes) ? undefined : decodeText(file);
  if (!decoded || formatOf(decoded) === 'sheet') return readSheetDay(file, network, limits);
  if (formatOf(decoded) === 'xml')
    throw errorAt(
      decoded,
      0,
      'wrong-file-kind',
      'expected a gas day, but this XML is not an EDIG@S NOMINT message',
    );
  const root = parseJson(decoded, limits);
  return ErrorList.around((errors) => readJsonDay(root, file.name, network, errors, hasStart));
}

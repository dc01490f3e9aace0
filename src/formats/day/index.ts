import type { Day } from '../../network/day.js';
import type { Network } from '../../network/network.js';
import { unbundle, type Bundle } from '../bundle.js';
import { ErrorList } from '../error-list.js';
import type { InputFile } from '../input-file.js';
import { parseJson } from '../json/value.js';
import type { ReadLimits } from '../limits.js';
import { decodeText } from '../text.js';
import { readJsonDay } from './json.js';
import { readStartFile } from './start.js';

export function readDay(file: InputFile, network: Network, limits: Partial<ReadLimits> = {}): Day {
  return readDayFiles(unbundle(file), network, limits);
}

export function readDayFiles(
  { files, attached }: Bundle,
  network: Network,
  limits: Partial<ReadLimits> = {},
): Day {
  const start = attached.start && readStartFile(attached.start, network);
  const root = parseJson(decodeText(files[0]), limits);
  const day = ErrorList.around((errors) => readJsonDay(root, files[0].name, network, errors, !!start));
  return start ? { ...day, start } : day;
}

import { InputError } from '../network/input-error.js';
import { nominationLike, withSettings } from '../network/like.js';
import type { Network } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import type { Warning } from '../network/warning.js';
import { unbundle } from './bundle.js';
import { ErrorList } from './error-list.js';
import { formatOf } from './format-of.js';
import { readDecisionGroups } from './gaslib/cdf.js';
import { attachMachines } from './gaslib/cs.js';
import { readNet } from './gaslib/net.js';
import { readScenario } from './gaslib/scn.js';
import { parseDocument, type RootName } from './gaslib/xml/document.js';
import type { XmlElement } from './gaslib/xml/element.js';
import { isPandapipes, isZip, stemOf, type InputFile, type NetworkFiles } from './input-file.js';
import { readJsonNomination } from './json/nomination.js';
import { readEarlierResult } from './json/result.js';
import { readSetPoints } from './json/set-points.js';
import { parseJson } from './json/value.js';
import type { ReadLimits, XmlLimits } from './limits.js';
import { readPandapipes } from './pandapipes/net.js';
import { nominationSheets } from './sheet/from-workbook.js';
import { readSheet } from './sheet/layout.js';
import { readSheetNomination } from './sheet/nomination.js';
import { splitSheet } from './sheet/split.js';
import { decodeText } from './text.js';
import { quotedList, WarningList } from './warnings.js';

export { isSystemFile, isZip, type InputFile, type NetworkFiles } from './input-file.js';
export type { XmlLimits } from './limits.js';
export { nominationTemplate, workbookTemplate } from './sheet/template.js';

/** Reads a GasLib or pandapipes network, with optional compressor and decision files. Faults are `InputError`s. */
export function readNetwork({ net, cs, cdf }: NetworkFiles, limits: Partial<XmlLimits> = {}): Network {
  const warnings: Warning[] = [];
  const gather = <Part>(
    { name }: InputFile,
    reader: (list: WarningList, errors: ErrorList) => Part,
  ): Part => {
    const list = new WarningList(name);
    const part = ErrorList.around((errors) => reader(list, errors));
    warnings.push(...list.toArray());
    return part;
  };
  const read = <Part>(
    file: InputFile,
    rootName: RootName,
    reader: (root: XmlElement, list: WarningList, errors: ErrorList) => Part,
    text = decodeText(file),
  ): Part => {
    const root = parseDocument(text, rootName, limits);
    return gather(file, (list, errors) => reader(root, list, errors));
  };
  const decoded = decodeText(net);
  const { title, nodes, arcs, own } = isPandapipes(decoded.text)
    ? gather(net, (list, errors) => readPandapipes(decoded, limits, list, errors))
    : { ...read(net, 'network', readNet, decoded), own: undefined };
  if (cs) read(cs, 'compressorStations', (root, list, errors) => attachMachines(root, arcs, list, errors));
  const decisionGroups = cdf
    ? read(cdf, 'combinedDecisions', (root, list, errors) => readDecisionGroups(root, arcs, list, errors))
    : [];
  return {
    title: title || stemOf(net.name),
    nodes,
    arcs,
    decisionGroups,
    hasMachines: cs !== undefined,
    ...(own && { own }),
    warnings,
  };
}

/** Reads one nomination: GasLib XML, JSON, a sheet or a workbook, told by the content. Faults are `InputError`s. */
export function readNomination(
  file: InputFile,
  network: Network,
  limits: Partial<ReadLimits> = {},
): Nomination {
  const { files, attached } = unbundle(file);
  const like = attached.like && readEarlierResult(attached.like, network);
  const setPoints =
    attached.setPoints && readSetPoints(parseJson(decodeText(attached.setPoints), limits), network);
  const nomination = files[0]
    ? readOne(files[0], network, limits)
    : like
      ? nominationLike(network, like.nomination, like.operation)
      : network.own;
  if (!nomination) throw missingNomination();
  return withSettings(network, nomination, like, setPoints);
}

export const missingNomination = () =>
  new InputError(
    'missing-nomination',
    "No nominations are given, and the network's own file holds no flows.",
  );

function readOne(file: InputFile, network: Network, limits: Partial<ReadLimits>): Nomination {
  const decoded = decodeText(isZip(file.bytes) ? onlySheet(file, limits) : file);
  return ErrorList.around((errors) => {
    switch (formatOf(decoded)) {
      case 'xml':
        return readScenario(parseDocument(decoded, 'boundaryValue', limits), file.name, network, errors);
      case 'json':
        return readJsonNomination(parseJson(decoded, limits), file.name, network, errors);
      case 'sheet':
        return readSheetNomination(readSheet(decoded), network, errors);
    }
  });
}

/** Like `readNomination`, but gives one for each sheet of a workbook, and for each nomination column. */
export function readNominations(
  file: InputFile,
  network: Network,
  limits: Partial<ReadLimits> = {},
): Nomination[] {
  return splitNominations(file, limits).map((part) => readNomination(part, network, limits));
}

/**
 * Cuts a workbook, or a sheet with one column per nomination, into CSV files for `readNomination`, which keep
 * the file's name and line numbers. Any other file comes back alone and unchanged. This needs no network, and
 * throws only for a workbook that is unusable as a whole: any other fault shows when its part is read.
 */
export function splitNominations(file: InputFile, limits: Partial<ReadLimits> = {}): InputFile[] {
  if (isZip(file.bytes)) return nominationSheets(file, limits).flatMap(splitColumns);
  return file.bytes[0] === '<'.charCodeAt(0) ? [file] : splitColumns(file);
}

function splitColumns(file: InputFile): InputFile[] {
  try {
    const decoded = decodeText(file);
    const sheet = formatOf(decoded) === 'sheet' ? readSheet(decoded) : undefined;
    return sheet && sheet.nominations.length > 1 ? splitSheet(sheet) : [file];
  } catch (error) {
    if (error instanceof InputError) return [file];
    throw error;
  }
}

function onlySheet(workbook: InputFile, limits: Partial<ReadLimits>): InputFile {
  const sheets = nominationSheets(workbook, limits);
  if (sheets.length === 1) return sheets[0];
  const names = quotedList(sheets.map(({ sheet }) => sheet));
  const reason = `the workbook holds several sheets of nominations (${names}); send it as a batch, or hide all but one`;
  throw new InputError('several-nominations', reason, { file: workbook.name });
}

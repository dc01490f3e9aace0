import { InputError } from '../network/input-error.js';
import type { Network } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import type { Warning } from '../network/warning.js';
import { ErrorList } from './error-list.js';
import { readDecisionGroups } from './gaslib/cdf.js';
import { attachMachines } from './gaslib/cs.js';
import { readNet } from './gaslib/net.js';
import { readScenario } from './gaslib/scn.js';
import { parseDocument, type RootName } from './gaslib/xml/document.js';
import type { XmlElement } from './gaslib/xml/element.js';
import { stemOf, type InputFile, type NetworkFiles } from './input-file.js';
import { readJsonNomination } from './json/nomination.js';
import { parseJson } from './json/value.js';
import type { XmlLimits } from './limits.js';
import { readSheet } from './sheet/layout.js';
import { readSheetNomination } from './sheet/nomination.js';
import { splitSheet } from './sheet/split.js';
import { decodeText, type TextFile } from './text.js';
import { WarningList } from './warnings.js';

export { type InputFile, isSystemFile, isZip, type NetworkFiles } from './input-file.js';
export type { XmlLimits } from './limits.js';
export { nominationTemplate } from './sheet/template.js';

/** Reads a network with its optional compressor and decision files. Faults are `InputError`s. */
export function readNetwork({ net, cs, cdf }: NetworkFiles, limits: Partial<XmlLimits> = {}): Network {
  const warnings: Warning[] = [];
  const read = <Part>(
    file: InputFile,
    rootName: RootName,
    reader: (root: XmlElement, list: WarningList, errors: ErrorList) => Part,
  ): Part => {
    const list = new WarningList(file.name);
    const root = parseDocument(decodeText(file), rootName, limits);
    const part = ErrorList.around((errors) => reader(root, list, errors));
    warnings.push(...list.toArray());
    return part;
  };
  const { title, nodes, arcs } = read(net, 'network', readNet);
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
    warnings,
  };
}

/** Reads one nomination: GasLib XML, JSON or a sheet, told by the content. Faults are `InputError`s. */
export function readNomination(
  file: InputFile,
  network: Network,
  limits: Partial<XmlLimits> = {},
): Nomination {
  const decoded = decodeText(file);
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

/** Like `readNomination`, but a sheet with one column per nomination gives several. */
export function readNominations(
  file: InputFile,
  network: Network,
  limits: Partial<XmlLimits> = {},
): Nomination[] {
  return splitNominations(file).map((part) => readNomination(part, network, limits));
}

/**
 * Cuts a sheet with one column per nomination into files for `readNomination`, which keep the sheet's name
 * and line numbers. Any other file comes back alone and unchanged. This never throws and needs no network:
 * a fault shows when the part that has it is read.
 */
export function splitNominations(file: InputFile): InputFile[] {
  if (file.bytes[0] === '<'.charCodeAt(0)) return [file];
  try {
    const decoded = decodeText(file);
    const sheet = formatOf(decoded) === 'sheet' ? readSheet(decoded) : undefined;
    return sheet && sheet.nominations.length > 1 ? splitSheet(sheet) : [file];
  } catch (error) {
    if (error instanceof InputError) return [file];
    throw error;
  }
}

function formatOf({ text }: TextFile): 'xml' | 'json' | 'sheet' {
  // The second pattern is XML behind stray text, for which the XML reader has the better message.
  if (/^\s*<|<\?xml\s|<(\w+:)?boundaryValue[\s>]/.test(text)) return 'xml';
  return /^\s*(\{|\[\s*[[{\]"]|\/[/*])/.test(text) ? 'json' : 'sheet';
}

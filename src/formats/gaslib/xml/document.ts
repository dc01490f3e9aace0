import { fastXmlParser } from '../../libraries.js';
import type { XmlLimits } from '../../limits.js';
import { errorAt, quote, type TextFile } from '../../text.js';
import { XmlElement } from './element.js';
import { checkWellFormed } from './well-formed.js';

const DOCUMENT_KINDS = {
  network: 'a network (.net)',
  boundaryValue: 'a nomination (.scn)',
  compressorStations: 'a compressor file (.cs)',
  combinedDecisions: 'a file of combined decisions (.cdf)',
  Nomination_Document: 'a gas day (EDIG@S NOMINT), for `gasnova day`',
};
export type RootName = keyof typeof DOCUMENT_KINDS;

const ATTRIBUTES = ':@';
const TEXT = '#text';

/** With `preserveOrder`, the one key beside the attributes is the tag's name. */
interface ParsedNode {
  [ATTRIBUTES]?: Record<string, string>;
  [TEXT]?: string;
  [tag: string]: unknown;
}

// Values stay strings, so that the id "007" survives. Trimming, entities and prefixes are left to
// XmlElement, which handles them only for what is asked for; depth is limited by the scan.
const parser = new (fastXmlParser().XMLParser)({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  jPath: false,
  maxNestedTags: Infinity,
});

/** The root element of a GasLib file of the expected kind. */
export function parseDocument(file: TextFile, expected: RootName, limits: Partial<XmlLimits>): XmlElement {
  const wanted = `expected ${DOCUMENT_KINDS[expected]}`;
  if (!/<[\w?!]/.test(file.text)) {
    throw errorAt(file, 0, 'wrong-file-kind', `${wanted}, but this is not XML`);
  }
  const root = parseTree(file, limits);
  if (root.name === expected) return root;
  const found = Object.hasOwn(DOCUMENT_KINDS, root.name)
    ? `this is ${DOCUMENT_KINDS[root.name as RootName]}`
    : `its root element is ${quote(root.name)} and not "${expected}"`;
  throw root.error('wrong-file-kind', `${wanted}, but ${found}`);
}

function parseTree(file: TextFile, limits: Partial<XmlLimits>): XmlElement {
  const { markup, offsets, originals, omittedFrom } = checkWellFormed(file, limits);
  // By element, in document order.
  const names: string[] = [];
  const attributes: Record<string, string>[] = [];
  const next = (name: string, own: Record<string, string>, parent?: XmlElement): XmlElement => {
    const offset = offsets[names.push(name) - 1];
    attributes.push(own);
    const element = new XmlElement(name, own, parent, file, offset);
    parent?.children.push(element);
    return element;
  };
  const restoreOmitted = (parent: XmlElement, offset: number): void => {
    while (omittedFrom[names.length] === offset) {
      const original = originals[names.length];
      next(names[original], attributes[original], parent);
    }
  };
  const build = (node: ParsedNode, parent?: XmlElement): XmlElement => {
    const tag = Object.keys(node)[0];
    const index = names.length;
    const own = originals[index] === index ? (node[ATTRIBUTES] ?? {}) : attributes[originals[index]];
    const element = next(tag.slice(tag.indexOf(':') + 1), own, parent);
    restoreOmitted(element, offsets[index]);
    for (const child of node[tag] as ParsedNode[]) {
      if (child[TEXT] === undefined) build(child, element);
      else element.rawText += child[TEXT];
      restoreOmitted(element, offsets[index]);
    }
    return element;
  };
  try {
    return build((parser.parse(markup) as ParsedNode[])[0]);
  } catch (error) {
    // The parser refuses a few names that are legal XML, such as "constructor".
    const offset = file.text.search(/[<\s](__proto__|constructor|prototype)[\s=/>]/) + 1;
    throw errorAt(file, offset, 'malformed-xml', `the XML cannot be read: ${(error as Error).message}`);
  }
}

import { describe, expect, it } from 'vitest';
import { readNomination } from '../../src/formats/index.js';
import { CDF, CS, edit, fault, faultOf, fileOf, NET, networkOf, SCN } from './samples.js';

const network = networkOf();
const read = (content, limits) => readNomination(fileOf('day.scn', content), network, limits);

const declaring = (text, encoding) => text.replace('UTF-8', encoding);
const undeclared = (text) => text.replace(/<\?xml.*\n/, '');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) => Buffer.from(text.replace('€', '\x80').replace('Œ', '\x8c'), 'latin1');

const SAVED_FORMS = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16': (text) => utf16(`\uFEFF${declaring(text, 'UTF-16')}`),
  'UTF-16 that says it is UTF-8': (text) => utf16(`\uFEFF${text}`),
  'UTF-16 big-endian': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'UTF-16 big-endian without a mark': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => windows1252(declaring(text, 'windows-1252')),
  'Windows-1252 that says it is Latin-1': (text) => windows1252(declaring(text, 'ISO-8859-1')),
  'Windows-1252 that says it is UTF-8': windows1252,
  'Windows-1252 without a declaration': (text) => windows1252(undeclared(text)),
  'UTF-8 that says it is Latin-1': (text) => declaring(text, 'ISO-8859-1'),
  'another declared code page': (text) =>
    Buffer.from(declaring(text, 'ISO-8859-15').replace('€', '\xa4').replace('Œ', '\xbc'), 'latin1'),
  'UTF-8 with a stray Latin-1 byte': (text) =>
    Buffer.concat([Buffer.from(text), Buffer.from('<!-- \xe9 -->', 'latin1')]),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines before the declaration': (text) => `\n  \n${text}`,
  'one line': (text) => text.replaceAll('\n', ''),
  'a prefix on every element': (text) => text.replace(/<(\/?)(framework:)?(?=\w)/g, '<$1g:'),
  'a prefix on attributes': (text) => text.replace(/ (id|value|unit)=/g, ' xsi:$1="no" g:$1='),
  'no prefix': (text) => text.replace(/(<\/?)framework:/g, '$1'),
  'spaces around values': (text) => text.replace(/="([^"]*)"/g, ' =\t" $1\n"'),
  'repeated tags with ">" in a value': (text) => text.replaceAll(' value=', ' note="a>b" value='),
  'single quotes': (text) => text.replaceAll('"', "'"),
  'end tags for empty elements': (text) => text.replace(/<(\w+)([^<>]*)\/>/g, '<$1$2></$1 >'),
  'character references': (text) => text.replaceAll('ü', '&#252;').replace('€', '&#x20AC;'),
  'comments and instructions': (text) =>
    text.replaceAll('>\n', `><!-- it's <a> & <!DOCTYPE --><?note it's ?>\n`),
  CDATA: (text) => text.replace('Œuvre &amp; Co', '<![CDATA[Œuvre & Co]]>'),
  'words for flags': (text) =>
    text.replace(
      /(Required|"(?:v1|cs1|cv1)" value)="(\d)"/g,
      (_, name, digit) => `${name}="${digit === '1' ? 'True' : 'false'}"`,
    ),
  'decimal commas': (text) => text.replace(/(value="\d+)\./g, '$1,'),
  'sections in another order': (text) =>
    text.replace(
      /(<(framework:nodes|compressors)>[^]*<\/\2>)\n(<(framework:connections|drives)>[^]*<\/\4>)/,
      '$3$1',
    ),
};

describe('XML as people save it', () => {
  it.each(Object.entries(SAVED_FORMS))('reads the same with %s', (_, save) => {
    expect(networkOf({ net: save(NET), cs: save(CS), cdf: save(CDF) })).toEqual(network);
    expect(read(save(SCN))).toEqual(read(SCN));
  });

  it('finds an id whose letters are composed in another way', () => {
    expect(read(edit(SCN, 'Süd', 'Su\u0308d'))).toEqual(read(SCN));
  });

  it('counts lines as an editor does', () => {
    const text = `\n\n${edit(SCN, '120.5', 'x')}`.replaceAll('\n', '\r\n');
    expect(faultOf(() => read(utf16(text))).line).toBe(8);
  });

  it('names an encoding that it does not know', () => {
    expect(faultOf(() => read(windows1252(declaring(SCN, 'klingon'))))).toMatchObject(
      fault('unknown-encoding', 1, 'klingon'),
    );
  });
});

describe('faulty XML', () => {
  it.each([
    ['</node>', '</nod>', 7, 'expected </node> for the element opened in line 4'],
    ['</node>', '', 10, 'expected </node>'],
    ['"120.5"', '120.5', 6, 'expected name="value"'],
    ['"120.5"', '"120.5" value="1"', 6, '"value" is given twice'],
    ['März €', 'a & b', 3, '&amp;'],
    ['März €', '&nbsp;', 3, 'no known entity'],
    ['März €', '&#0;', 3, 'not a character'],
    ['</scenario>', '1 < 2 $&', 10, '&lt;'],
    [/$/, '<boundaryValue/>', 12, 'second root'],
    [/$/, 'Regards', 12, 'outside the root'],
    [/^/, 'Hello\n', 1, 'outside the root'],
    ['</scenario>', '<constructor/>$&', 10, 'constructor'],
  ])('refuses %s as %s', (from, to, line, words) => {
    const text = edit(SCN, from, to);
    expect(faultOf(() => read(text))).toMatchObject(fault('malformed-xml', line, words));
  });

  it('refuses a file cut off at any point', () => {
    for (let length = SCN.indexOf('<boundaryValue') + 1; length < SCN.trimEnd().length; length++) {
      expect(faultOf(() => read(SCN.slice(0, length))).message).toContain('truncated');
    }
  });

  it('refuses a DOCTYPE', () => {
    const text = edit(SCN, '<boundaryValue', '<!DOCTYPE b [<!ENTITY e "x">]>\n$&');
    expect(faultOf(() => read(text))).toMatchObject(fault('doctype', 2, 'DOCTYPE'));
  });

  it.each(['', ' \n', '\uFEFF'])('refuses the empty file %j', (text) => {
    expect(faultOf(() => read(text)).code).toBe('empty-file');
  });

  it('holds depth and element count to their limits', () => {
    expect(read(SCN, { maxXmlDepth: 4, maxXmlElements: 9 }).nodes).toHaveLength(3);
    expect(faultOf(() => read(SCN, { maxXmlDepth: 3 }))).toMatchObject(
      fault('xml-too-deep', 5, 'limit of 3'),
    );
    expect(faultOf(() => read(SCN, { maxXmlElements: 8 }))).toMatchObject(
      fault('too-many-elements', 9, 'limit of 8'),
    );
    expect(faultOf(() => networkOf({}, { maxXmlElements: 8 })).code).toBe('too-many-elements');
    expect(faultOf(() => read('<a>'.repeat(100_000))).code).toBe('xml-too-deep');
  });
});

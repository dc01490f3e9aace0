import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readNominations } from '../../src/formats/index.js';
import { openZip } from '../../src/formats/zip.js';
import { InputError } from '../../src/network/input-error.js';
import { CDF, CS, fileOf, JSON_FORM, NET, networkOf, SCN, SHEET, WIDE_SHEET } from './samples.js';

const RUNS = { seed: 1848, numRuns: Number(process.env.GASNOVA_MUTATIONS ?? 400) };
const FRAGMENTS = [
  ...'<>/"\'&=,;:.-+e0 \t\r\n\0\xff{}[]#',
  ...['', '<!--', '-->', '<![CDATA[', ']]>', '<?', '&#x110000;', 'NaN', '-INF', '1e308', '1,234', 'null'],
  ...['__proto__', 'constructor', 'toString', 'node', 'flow', 'innode', 'town', 'sep=;', '<a/>', '\xff\xfe'],
];

/** Changes to bytes and to whole words; the latter keep the syntax and so reach the readers behind it. */
const mutation = fc.record({
  unit: fc.constantFrom(/[^]/g, /[\w.]+/g, /[\w.]+/g, /.*\n/g, /<[^<>]*\/>| \w+="[^"]*"|[^,;\n]*[,;]/g),
  kind: fc.constantFrom('insert', 'replace', 'delete', 'repeat', 'copy'),
  at: fc.noBias(fc.nat(99_999)),
  from: fc.noBias(fc.nat(99_999)),
  fragment: fc.constantFrom(...FRAGMENTS),
});

function mutate(text, { unit, kind, at, from, fragment }) {
  const pieces = [...text.matchAll(unit)];
  if (pieces.length === 0) return text;
  const { 0: piece, index } = pieces[at % pieces.length];
  const copy = pieces[from % pieces.length][0];
  const replacement = {
    insert: fragment + piece,
    replace: fragment,
    delete: '',
    repeat: piece + piece,
    copy,
  }[kind];
  return text.slice(0, index) + replacement + text.slice(index + piece.length);
}

const mutantsOf = (sample) =>
  fc
    .array(mutation, { minLength: 1, maxLength: 3 })
    .map((mutations) =>
      Buffer.from(mutations.reduce(mutate, Buffer.from(sample).toString('latin1')), 'latin1'),
    );

const holdsNaN = (value) =>
  typeof value === 'object' ? Object.values(value).some(holdsNaN) : Number.isNaN(value);

describe('a mutated file gives a result or a located error', () => {
  const network = networkOf();
  const nominations = (bytes) => readNominations(fileOf('day', bytes), network);

  it.each([
    ['.net', NET, (net) => networkOf({ net })],
    ['.cs', CS, (cs) => networkOf({ cs })],
    ['.cdf', CDF, (cdf) => networkOf({ cdf })],
    ['.scn', SCN, nominations],
    ['JSON', JSON_FORM, nominations],
    ['a sheet', SHEET, nominations],
    ['a sheet of several', WIDE_SHEET, nominations],
  ])('%s', (_, sample, read) => {
    const outcomes = new Set();
    const property = fc.property(mutantsOf(sample), (bytes) => {
      try {
        expect(holdsNaN(read(bytes))).toBe(false);
        outcomes.add('result');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.place.file).toBeTruthy();
        expect(error.place.line).toBeGreaterThanOrEqual(1);
        expect(error.message).not.toMatch(/undefined|\[object/);
        outcomes.add(error.code);
      }
    });
    fc.assert(property, RUNS);
    expect(outcomes).toContain('result');
    expect(outcomes.size).toBeGreaterThan(5);
  });

  it('a zip archive, whose members are never misread', async () => {
    const zip = zipSync(
      { 'a.scn': Buffer.from(SCN), 'b.scn': [Buffer.from(SCN), { level: 0 }] },
      { mtime: '2020-01-01' },
    );
    const expectLocated = (error) =>
      expect(error).toMatchObject({ name: 'InputError', place: { file: expect.any(String) } });
    const property = fc.asyncProperty(fc.noBias(fc.nat(zip.length - 1)), fc.nat(255), async (at, byte) => {
      const archive = await openZip(fileOf('a.zip', zip.with(at, byte))).catch(
        (error) => void expectLocated(error),
      );
      for (const member of archive?.members ?? []) {
        await member.read().then(({ bytes }) => expect(bytes.toString()).toBe(SCN), expectLocated);
      }
    });
    await fc.assert(property, RUNS);
  });
});

import { describe, expect, it } from 'vitest';
import { readNomination } from '../../src/formats/index.js';
import { linesOf } from '../../src/network/input-error.js';
import { CDF, CS, edit, faultOf, fileOf, JSON_FORM, NET, networkOf, SCN, SHEET } from './samples.js';

const network = networkOf();
const read = (text) => readNomination(fileOf('day', text), network);

describe('a file with several errors', () => {
  it.each([
    [
      '.net',
      NET,
      (net) => networkOf({ net }),
      [
        [/<length.*/, ''],
        ['"500"', '"wide"'],
        ['to="works"', 'to="w"'],
      ],
      [22, 24, 30],
    ],
    [
      '.cs',
      CS,
      (cs) => networkOf({ cs }),
      [
        ['"3000"', '"x"'],
        ['"0.9"', '"-1"'],
        ['id="turbo"/', 'id="jet"/'],
      ],
      [5, 6, 16],
    ],
    [
      '.cdf',
      CDF,
      (cdf) => networkOf({ cdf }),
      [
        ['"active"', '"on"'],
        ['value="0"', 'value="2"'],
      ],
      [6, 8],
    ],
    [
      '.scn',
      SCN,
      read,
      [
        ['"120.5"', '"x"'],
        ['"bar"', '"atm"'],
        ['"town"', '"twon"'],
      ],
      [6, 5, 8],
    ],
    [
      'JSON',
      JSON_FORM,
      read,
      [
        ['120.5', 'true'],
        ['"town"', '"twon"'],
        ['"flow": 20.5', '"flwo": 1'],
      ],
      [4, 6, 5],
    ],
    [
      'a sheet',
      SHEET,
      read,
      [
        ['120.5', 'x'],
        ['40', 'y'],
        ['works', 'town'],
      ],
      [2, 2, 4],
    ],
  ])('lists them, under the code and place of the first: %s', (_, sample, reader, edits, lines) => {
    const first = faultOf(() => reader(edit(sample, ...edits[0])));
    const all = faultOf(() => reader(edits.reduce((text, [from, to]) => edit(text, from, to), sample)));
    expect({ ...all, message: linesOf(all.message)[0] }).toEqual(first);
    expect(linesOf(all.message).map((line) => Number(/line (\d+)/.exec(line)[1]))).toEqual(lines);
  });

  it('lists ten at most, and hints at another network once', () => {
    const rows = Array.from({ length: 50_000 }, (_, at) => `n${at},1`);
    const lines = linesOf(faultOf(() => read(['node,flow', ...rows].join('\n'))).message);
    expect(lines).toHaveLength(11);
    expect(lines.at(-1)).toBe('  also further errors, which are not listed');
    expect(lines.filter((line) => line.includes('another network'))).toHaveLength(1);
  });
});

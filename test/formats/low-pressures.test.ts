import { describe, expect, it } from 'vitest';
import { readNomination } from '../../src/formats/index.js';
import { edit, fileOf, NET, networkOf, SCN } from './samples.js';

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const value = (text) => text.replace(/(\S+) (\S+)/, 'value="$1" unit="$2"');
const netWith = (height, min, max) =>
  edit(
    NET,
    /<height.*\n.*\n.*/,
    `<height value="${height}"/><pressureMin ${value(min)}/><pressureMax ${value(max)}/>`,
  );

describe('a low pressure limit', () => {
  it.each([
    [400, '18 mbarg', '23 mbarg', ['gauge-at-height']],
    [-5, '18 mbarg', '23 mbarg', ['gauge-at-height']],
    [400, '5 psig', '70 bar', ['gauge-at-height']],
    [400, '0 barg', '1.04 bar', ['gauge-at-height']],
    [1, '18 mbarg', '23 mbarg', []],
    [40, '0.5 barg', '4 barg', []],
    [2000, '0 barg', '80 barg', []],
    [2000, '1 barg', '4 barg', []],
    [400, '1.03 bar', '1040 mbar', []],
    [0, '18 mbar', '23 mbar', ['below-atmosphere']],
    [0, '18 mbara', '2 bar', []],
  ])('of a node at %d m, from %s to %s', (height, min, max, codes) => {
    expect(codesOf(networkOf({ net: netWith(height, min, max) }))).toEqual(codes);
  });

  it('of an arc counts at its ends', () => {
    const { warnings } = networkOf({ net: edit(NET, '<length', '<pressureMax value="0.1"/>$&') });
    expect(warnings).toEqual([{ code: 'gauge-at-height', message: expect.stringContaining('("Süd")') }]);
  });

  it.each([
    [edit(SCN, '"40" unit="bar"', '"0.02"'), ['gauge-at-height']],
    [edit(SCN, '"40" unit="bar"', '"0" unit="barg"'), []],
    [
      edit(SCN, '</scenario>', '<pipe id="p1"><contractPressureMax value="0.1"/></pipe>$&'),
      ['gauge-at-height'],
    ],
    ['node,flow,pmin [mbarg],pmax [mbarg]\nSüd,1,18,23\ntown,1,18,\nworks,0,,', ['gauge-at-height']],
    ['node,flow,pmin [mbarg]\nSüd,1,\ntown,1,18\nworks,0,', []],
    ['node,flow,pmin [mbar]\nSüd,1,\ntown,1,18\nworks,0,', ['below-atmosphere']],
  ])('of a nomination (%#)', (text, codes) => {
    expect(codesOf(readNomination(fileOf('day', text), networkOf()))).toEqual(codes);
  });
});

import { expect, it } from 'vitest';
import { readNetwork, readNominations } from '../../src/formats/index.js';
import { tinyNetwork, tinyNomination } from '../support/tiny-network.js';
import { workbookOf } from '../support/workbook.js';

const file = (name, content) => ({ name, bytes: Buffer.from(content) });
const network = readNetwork({ net: file('tiny.net', tinyNetwork()) });
const read = (content) => readNominations(file('day', content), network);
const marks = (content) => read(content).map(({ nodes }) => nodes.map(({ firmness }) => firmness));
const sheet = (heading, well, town) => `node;flow;${heading}\nwell;10;${well}\ntown;10;${town}\n`;
const json = (firmness) =>
  JSON.stringify({
    nodes: [
      { id: 'well', flow: 1 },
      { id: 'town', flow: 1, firmness },
    ],
  });
const scn = (firmness) => tinyNomination().replace('id="town"', `id="town" firmness="${firmness}"`);

it.each([
  ['firmness', 'Firm', 'INTERRUPTIBLE'],
  ['Firm?', 'yes', 'no'],
  ['firm (y/n)', 'Y', 'N'],
  ['isFirm', '1', '0'],
  ['Interruptible', 'FALSE', 'x'],
  ['Firm / Interruptible', 'F', 'I'],
  ['firm;interruptible', 'x;', ';x'],
])('reads a column headed %s', (heading, well, town) => {
  expect(marks(sheet(heading, well, town))).toEqual([['firm', 'interruptible']]);
  expect(read(sheet(heading, well, town))[0].warnings).toEqual([]);
});

it('reads JSON, .scn and workbooks', () => {
  const rows = [
    ['node', 'flow', 'firm'],
    ['well', 10, ''],
    ['town', 10, 1],
  ];
  for (const content of [json('firm'), scn('Firm'), workbookOf({ Day: rows })])
    expect(marks(content)).toEqual([[undefined, 'firm']]);
});

it('marks every nomination of a sheet', () => {
  const week = 'node;Mon;interruptible;Tue\nwell;1;;2\ntown;1;yes;2\n';
  expect(marks(week)).toEqual(Array(2).fill([undefined, 'interruptible']));
});

it('takes numbers under "Firm" for flows', () => {
  expect(read('node;Firm;Interruptible\nwell;10;1\ntown;10;1\n').map(({ id }) => id)).toEqual([
    'Firm',
    'Interruptible',
  ]);
  expect(read(sheet('firm', 8, 8))[0].warnings).toMatchObject([{ code: 'column-ignored' }]);
});

it.each([
  [sheet('firmness', '', 'maybe'), /line 3, column "firmness".*"town".*"maybe"/],
  [sheet('firm', 'yes', '-1'), /line 3, column "firm"/],
  [sheet('firm/interruptible', '', 'yes'), /expected firm or interruptible/],
  [sheet('firm;interruptible', ';', 'x;x'), /line 3.*both firm and interruptible/],
  [json('soft'), /line 1.*expected firm or interruptible/],
  [scn('soft'), /line 5.*expected firm or interruptible/],
])('locates any other mark (%#)', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import {
  readNomination,
  readNominations,
  splitNominations,
  workbookTemplate,
} from '../../src/formats/index.js';
import { readWorkbook } from '../../src/formats/workbook/read.js';
import { flowRows, raw, shown, workbookOf } from '../support/workbook.js';
import { fault, faultOf, fileOf, NET, networkOf, SHEET } from './samples.js';

const network = networkOf();
const book = (sheets, options?) => fileOf('day.xlsx', workbookOf(sheets, options));
const withTown = (flow, options?) => book({ Mon: flowRows({ Süd: 3, town: flow, works: 1 }) }, options);
const read = (file, limits?) => readNomination(file, network, limits);
const flowsOf = ({ nodes }) => nodes.map(({ flow }) => flow.lower);
const ROWS = flowRows({ Süd: 3, town: 2, works: 1 });
const SHEET_PART = 'xl/worksheets/sheet0.xml';
const changed = (name, from, to) => ({
  change: (parts) => ({ ...parts, [name]: parts[name].replace(from, to) }),
});

describe('a workbook', () => {
  it('is read as its CSV is', () => {
    const rows = [
      ['<Week 12>; "draft"'],
      [],
      ['', 'node', 'flow', 'pressure\nmin'],
      ['', 'Süd', 120.5, 40],
      ['', 'town', '100'],
      ['', 'works', '20,5'],
    ];
    expect(read(book({ Mon: rows }))).toEqual(read(fileOf('day.csv', SHEET)));
  });

  it('gives every number exactly', () => {
    const property = fc.property(fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }), (flow) => {
      expect(flowsOf(read(withTown(flow)))[1]).toBe(flow);
    });
    fc.assert(property, { seed: 1, examples: [[1.234], [100.125], [0.1 + 0.2], [1e21], [1.5e-7]] });
  });

  it('takes the marks of text from other text only', () => {
    expect(flowsOf(read(book({ Mon: flowRows({ Süd: 1.234, town: '1,250', works: '0,5' }) })))).toEqual([
      1.234, 1.25, 0.5,
    ]);
    expect(faultOf(() => read(book({ Mon: flowRows({ Süd: 0.5, town: '1.250' }) }))).code).toBe(
      'ambiguous-number',
    );
  });

  it('finds nodes whose ids are numbers', () => {
    const numbered = networkOf({ net: NET.replaceAll('"town"', '"1.25"') });
    const rows = [
      ['node', 'flow'],
      [1.25, 1.25],
      [shown(7, '000'), 0],
    ];
    expect(readNomination(book({ Mon: rows }), numbered).nodes.map(({ id }) => id)).toEqual(['1.25', '007']);
  });

  it.each([
    ['a formula', raw('', '<f>B2-B4</f><v>2</v>'), 2],
    ['a shared formula that gives 0', raw('', '<f t="shared" si="0"/><v>0</v>'), 0],
    ['a formula that gives text', raw('str', '<f>"2,5"</f><v>2,5</v>'), 2.5],
    ['a formula that gives nothing', raw('str', '<f>""</f><v></v>'), 0],
    ['text within the cell', raw('inlineStr', '<is><r><t>2</t></r><r><t>5</t></r></is>'), 25],
    ['a rounding format', shown(2.345, '#,##0.0_ ;[Red]\\-#,##0.0'), 2.345],
    ['a scientific format', shown(2.345, 11), 2.345],
    ['a value stored with a comma', raw('n', '<v>2,5</v>'), 2.5],
  ])('reads %s', (_, cell, flow) => {
    expect(flowsOf(read(withTown(cell)))).toEqual([3, flow, 1]);
  });

  it.each([
    [raw('', '<f>B2-B4</f>'), 'the formula has no stored value'],
    [raw('n', '<f>B2-B4</f><v/>'), 'the formula has no stored value'],
    [raw('str', '<f>B2-B4</f>'), 'the formula has no stored value'],
    [raw('e', '<f>1/0</f><v>#DIV/0!</v>'), 'the cell holds the error "#DIV/0!"'],
    [raw('e', '<v>#SPILL!</v>'), 'the cell holds the error'],
    [raw('b', '<v>1</v>'), '"TRUE" is not a number'],
    [shown(46450, 14), '"2027-03-04" is not a number, but a date'],
    [shown(0.25, 'h:mm'), '"06:00" is not a number, but a date or a time'],
    [raw('d', '<v>2027-03-04</v>'), '"2027-03-04" is not a number'],
    [shown(0.07, 9), '"7%" is not a number'],
    [shown(2, '0 "kg/s"'), '"2 kg/s" is not a number; put the unit in the heading'],
  ])('names the sheet and row of a cell without a number (%#)', (cell, words) => {
    expect(faultOf(() => read(withTown(cell)))).toMatchObject({
      sheet: 'Mon',
      ...fault('invalid-number', 3, `day.xlsx, sheet "Mon", row 3, column "flow": at node "town", ${words}`),
    });
  });

  it('does not trust the zeros of a program that cannot calculate', () => {
    const stored = (value) =>
      withTown(raw('', `<f>B2-B4</f><v>${value}</v>`), { settings: '<calcPr fullCalcOnLoad="1"/>' });
    expect(faultOf(() => read(stored(0))).message).toContain('no stored value');
    expect(flowsOf(read(stored(2)))).toEqual([3, 2, 1]);
  });

  it('refuses an error for a node or a name, and passes over one in a note or a total', () => {
    const error = raw('e', '<v>#REF!</v>');
    expect(faultOf(() => read(book({ Mon: [...ROWS, [error, error]] })))).toMatchObject(
      fault('unknown-id', 5, 'error "#REF!"'),
    );
    expect(
      faultOf(() =>
        read(
          book({
            Mon: [
              ['node', error],
              ['town', 1],
            ],
          }),
        ),
      ),
    ).toMatchObject(fault('invalid-value', 1, 'in the heading'));
    expect(
      flowsOf(
        read(
          book({
            Mon: [
              ['node', 'flow', 'note'],
              ['town', 1, error],
              ['Total', error],
            ],
          }),
        ),
      ),
    ).toEqual([1]);
  });

  it('keeps its strings in step after an empty one, and ignores a link on all cells', () => {
    const rows = [['title'], ...ROWS];
    const link = '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks>$&';
    for (const options of [
      changed('xl/sharedStrings.xml', '<si><t>title</t></si>', '<si/>'),
      changed(SHEET_PART, '</worksheet>', link),
    ])
      expect(flowsOf(read(book({ Mon: rows }, options)))).toEqual([3, 2, 1]);
  });
});

describe("a workbook's dates and times", () => {
  it.each([
    [46450, 14, '2027-03-04'],
    [46450.25, 'dd/mm/yyyy\\ hh:mm', '2027-03-04 06:00'],
    [46450, '[$-F800]mmmm', '2027-03-04'],
    [46450, 31, '2027-03-04'],
    [0.2916666666666666, 20, '07:00'],
    [1.25, '[h]:mm', '30:00'],
    [30 / 86_400, 'mm:ss.0', '00:00:30'],
    [5, '0 "days"', 5],
    [5, '[Red]General', 5],
  ])('%d in the format %s is %s', (value, format, cell) => {
    expect(readWorkbook(book({ Day: [[], [shown(value, format)]] }))).toEqual([
      { name: 'Day', isHidden: false, rows: [{ line: 2, cells: [cell] }] },
    ]);
  });

  it('may count from 1904', () => {
    const file = book(
      { Day: [[shown(44988, 14), shown(0.25, 20)]] },
      { settings: '<workbookPr date1904="1"/>' },
    );
    expect(readWorkbook(file)[0].rows[0].cells).toEqual(['2027-03-04', '06:00']);
  });
});

describe('a workbook of several sheets', () => {
  const NOTES = [['Read me'], ['node', 'The id in the network']];
  const WIDE = [
    ['node', shown(46450, 14), 1.5],
    ['Süd', 1.125, 2],
    ['town', 1.125, 2],
    ['works', 0, 0],
  ];

  it('gives a nomination for each sheet and each column', () => {
    const nominations = readNominations(
      book({
        Notes: NOTES,
        Mon: ROWS,
        Empty: [],
        Week: WIDE,
        Tue: [
          ['Meter', 'value'],
          ['town', 4],
        ],
      }),
      network,
    );
    expect(nominations.map((nomination) => [nomination.id, ...flowsOf(nomination)])).toEqual([
      ['Mon', 3, 2, 1],
      ['Week: 2027-03-04', 1.125, 1.125, 0],
      ['Week: 1.5', 2, 2, 0],
      ['Tue', 4],
    ]);
  });

  it('passes over notes in silence, and over numbers with a warning', () => {
    expect(read(book({ Notes: NOTES, Mon: ROWS, Empty: [] }))).toMatchObject({ id: 'day', warnings: [] });
    const sheets = {
      Mon: ROWS,
      Old: ROWS,
      Prices: [
        ['name', 'value'],
        ['gas', 30],
      ],
      Bare: ROWS.slice(1),
    };
    expect(read(book(sheets, { hidden: ['Old'] })).warnings).toEqual([
      { code: 'sheet-ignored', message: expect.stringContaining('("Old", "Prices", "Bare")') },
    ]);
  });

  it('lets a bad sheet or column fail alone', () => {
    const week = WIDE.with(2, ['town', 1, 'lots']);
    const parts = splitNominations(book({ Mon: [['node', 'flow', 'flow']], Week: week }));
    expect(faultOf(() => read(parts[0]))).toMatchObject({ sheet: 'Mon', code: 'duplicate-value' });
    expect(read(parts[1]).id).toBe('Week: 2027-03-04');
    expect(faultOf(() => read(parts[2]))).toMatchObject({ sheet: 'Week', line: 3 });
  });

  it.each([
    [book({ Mon: ROWS, Tue: ROWS }), 'several-nominations', '("Mon", "Tue")'],
    [
      book({ Notes: [['Hello']], Mon: ROWS }, { hidden: ['Mon'] }),
      'wrong-file-kind',
      'hidden sheets are not read ("Mon")',
    ],
    [book({ Mon: [] }), 'empty-file', 'the workbook is empty'],
  ])('is refused unless it has one nomination (%#)', (file, code, words) => {
    expect(faultOf(() => read(file))).toMatchObject({
      file: 'day.xlsx',
      code,
      message: expect.stringContaining(words),
    });
  });
});

describe('a bad workbook', () => {
  const zip = (name) => fileOf('day.xlsx', zipSync({ [name]: Buffer.from('x') }));
  const bomb = withTown(2, changed(SHEET_PART, '<sheetData>', `$&${' '.repeat(2 ** 24)}`));
  const lying = fileOf('day.xlsx', bomb.bytes);
  lying.bytes.writeUInt32LE(100, lying.bytes.lastIndexOf(SHEET_PART) - 22);
  const farApart = Array.from(
    { length: 5000 },
    (_, at) => `<row><c r="XFD${at + 9}"><v>1</v></c></row>`,
  ).join('');

  it.each([
    ['many members', withTown(2), { maxZipMembers: 3 }, 'too-many-members'],
    ['a large total', bomb, { maxUnzippedBytes: 2 ** 20 }, 'unzipped-too-large'],
    ['large sheets', bomb, { maxMemberBytes: 2 ** 20 }, 'unzipped-too-large'],
    ['a size that lies', lying, {}, 'invalid-workbook'],
    [
      'cells far apart',
      withTown(2, changed(SHEET_PART, '</sheetData>', `${farApart}$&`)),
      {},
      'unzipped-too-large',
    ],
    [
      'a row far down',
      withTown(
        2,
        changed(SHEET_PART, /"([AB]?)4"/g, (_, column) => `"${column}900000"`),
      ),
      {},
      'too-many-elements',
    ],
    ['deep XML', withTown(raw('', '<a>'.repeat(99) + '</a>'.repeat(99))), {}, 'xml-too-deep'],
    ['many elements', withTown(2), { maxXmlElements: 20 }, 'too-many-elements'],
    ['a DOCTYPE', withTown(2, changed(SHEET_PART, /^/, '<!DOCTYPE a>')), {}, 'invalid-workbook'],
    ['a cut sheet', withTown(2, changed(SHEET_PART, /<row r="4".*/, '')), {}, 'invalid-workbook'],
    ['a string that is not there', withTown(raw('s', '<v>99</v>')), {}, 'invalid-workbook'],
    ['a cut end', fileOf('day.xlsx', withTown(2).bytes.subarray(0, 500)), {}, 'invalid-workbook'],
    ['another format', zip('xl/workbook.bin'), {}, 'wrong-file-kind'],
    ['an archive', zip('a.scn'), {}, 'wrong-file-kind'],
  ])('is refused for %s', (_, file, limits, code) => {
    expect(faultOf(() => read(file, limits))).toMatchObject({ file: 'day.xlsx', code });
  });

  it('is never misread, whichever byte is wrong', () => {
    const { bytes } = withTown(2);
    const property = fc.property(fc.noBias(fc.nat(bytes.length - 1)), fc.nat(255), (at, byte) => {
      try {
        expect(flowsOf(read(fileOf('day.xlsx', bytes.with(at, byte))))).toEqual([3, 2, 1]);
      } catch (error) {
        expect(error).toMatchObject({ name: 'InputError', place: { file: 'day.xlsx' } });
      }
    });
    fc.assert(property, { seed: 1848, numRuns: 400 });
  });
});

it.each(['town', '=1+1', '1e3', 'a;b & "c"'])('the workbook template reads back, with the id %s', (id) => {
  const odd = networkOf({ net: NET.replaceAll('"town"', `'${id.replace('&', '&amp;')}'`) });
  const { nodes, warnings } = readNomination(fileOf('template.xlsx', workbookTemplate(odd)), odd);
  expect([nodes.map((node) => node.id), flowsOf({ nodes }), warnings]).toEqual([
    ['Süd', id, 'works'],
    [0, 0, 0],
    [],
  ]);
});

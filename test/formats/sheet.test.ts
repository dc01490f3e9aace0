import { describe, expect, it } from 'vitest';
import {
  nominationTemplate,
  readNomination,
  readNominations,
  splitNominations,
} from '../../src/formats/index.js';
import {
  edit,
  fault,
  faultOf,
  fileOf,
  NET,
  networkOf,
  OPEN,
  range,
  SCN,
  SHEET,
  WIDE_SHEET,
} from './samples.js';

const network = networkOf();
const read = (content, on = network) => readNomination(fileOf('day.csv', content), on);
const flowsOf = ({ nodes }) => nodes.map(({ flow }) => flow.lower);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const semicolons = (text) => text.replaceAll(',', ';');
const column = (heading, ...cells) =>
  [`node;${heading}`, ...['Süd', 'town', 'works'].map((id, index) => `${id};${cells[index]}`)].join('\n');

describe('a sheet with one nomination', () => {
  it.each(
    Object.entries({
      commas: SHEET,
      'semicolons and decimal commas': semicolons(SHEET).replaceAll('.', ','),
      'tabs in UTF-16': Buffer.from(`\uFEFF${SHEET.replaceAll(',', '\t')}`, 'utf16le'),
      'Latin-1 and CRLF': Buffer.from(SHEET.replaceAll('\n', '\r\n'), 'latin1'),
      'quoted decimal commas': SHEET.replace(/(\d+)\.5/g, '"$1,5"'),
      'a title and empty rows': `Nomination; Monday, 3 March\nNodes,3\n,,,\n${SHEET.replaceAll('\n', '\n\n , ,\n')}`,
      'a separator line': `sep=;\n${semicolons(SHEET)}`,
      'spaces and quotes': SHEET.replace(/[^,\n]+/g, ' "$&" '),
      'an empty first column': SHEET.replace(/^(?=.)/gm, ','),
      'empty last columns': SHEET.replaceAll('\n', ',,\n'),
      'a row of dashes for units': SHEET.replace('\n', '\n,-,-,-\n'),
      'short rows': SHEET.replace(/,+$/gm, ''),
      'remarks and a repeated header': `# by hand\n${SHEET.replace('town', `# exits\n${SHEET.split('\n')[0]}\ntown`)}`,
      'other headings': SHEET.replace(/.*/, 'ID,Flow (1000 m³/h),p_min [bar],MaxPressure'),
      'German headings': semicolons(SHEET.replace(/.*/, 'Knoten,Menge in Tsd. Nm³/h,Druck min.,Druck max.')),
      'other columns first':
        'comment,pmin,type,flow,node\n"two\nlines",40,Entry,120.5,Süd\n,,sink,100,town\n,,,20.5,works',
    }),
  )('equals its XML form with %s', (_, content) => {
    expect(read(content)).toEqual({ ...read(SCN), id: 'day' });
  });

  it.each([
    ['flow [m3/h]', 'flow', 0.01],
    ['flow_m_cube_per_s', 'flow', 36],
    ['flow (1000m_cube_per_hour)', 'flow', 10],
    ['Monday, 10³ m³/h', 'flow', 10],
    ['flow [kWh/h]', 'power', 10],
    ['Power (MW)', 'power', 10_000],
    ['power', 'power', 10],
    ['flowM3PerHour', 'flow', 0.01],
  ])('takes the unit from the heading %s', (heading, measure, value) => {
    expect(read(column(heading, 10, 10, 0)).nodes[0][measure]).toEqual(range(value));
  });

  it.each([
    'node,flow,pmax\n-,[m3/h],barg\nSüd,500,60',
    'node,flow,unit,pmax [barg]\nSüd,500,m3/h,60\ntown,500,m3/h,',
  ])('takes units from a row or a column (%#)', (text) => {
    expect(read(text).nodes[0]).toMatchObject({ flow: range(0.5), pressure: range(-Infinity, 61.01325) });
  });

  it('refuses a column of mixed units', () => {
    expect(faultOf(() => read('node,flow [m3/s],unit\nSüd,1,m3/h')).code).toBe('unknown-unit');
    expect(faultOf(() => read('node,flow,unit\nSüd,1,m3/h\ntown,1,m3/s'))).toMatchObject(
      fault('unknown-unit', 3, '"m3/s"'),
    );
  });

  it('reads gauge pressures and flow ranges', () => {
    const { nodes } = read('node,flow min,flow max,pressure max [barg]\nSüd,1,2,60\ntown,,2,\nworks,,,');
    expect(nodes).toMatchObject([
      { flow: range(1, 2), pressure: range(-Infinity, 61.01325) },
      { flow: range(-Infinity, 2) },
      { flow: OPEN },
    ]);
  });

  it.each([
    [
      ['1,250', '1', '0,25'],
      [1.25, 1, 0.25],
    ],
    [
      ['1.250', '1', '0.25'],
      [1.25, 1, 0.25],
    ],
    [
      ['2.250', '1.249,5', '1 000,5'],
      [2250, 1249.5, 1000.5],
    ],
    [
      ['2,250', '1,249.5', "1'000.5"],
      [2250, 1249.5, 1000.5],
    ],
    [
      ['1,250', '1', '0\ndecimal=,'],
      [1.25, 1, 0],
    ],
    [
      ['1,250', '1', '0\nthousands=,'],
      [1250, 1, 0],
    ],
    [
      ['1,5E+01', '16', '−1'],
      [15, 16, -1],
    ],
  ])('reads the numbers %j', (cells, flows) => {
    expect(flowsOf(read(column('flow', ...cells)))).toEqual(flows);
  });

  it.each([[['1,250', 1, 0]], [['1.250', 1, 0]], [['1.250', '1,5', 0]], [['1,250', '1,5', '1.5']]])(
    'does not guess at %j',
    (cells) => {
      expect(faultOf(() => read(column('flow', ...cells)))).toMatchObject(
        fault('ambiguous-number', 2, 'or a thousands mark'),
      );
    },
  );

  it('reads exits with a minus sign where the column adds up to 0, and says so', () => {
    const nomination = read(column('flow', 30, -30, 0));
    expect([flowsOf(nomination), codesOf(nomination)]).toEqual([[30, 30, 0], ['signed-flows']]);
    expect(faultOf(() => read(column('flow', 30, -10, 0))).code).toBe('ambiguous-sign');
  });

  it.each([
    ['an empty flow', edit(SHEET, '100', ''), 'blank-flow', [120.5, 0, 20.5]],
    ['a missing row', edit(SHEET, /town.*/, ''), 'nodes-left-out', [120.5, 20.5]],
    ['a total', `${SHEET}Total,241`, 'row-ignored', [120.5, 100, 20.5]],
    ['an unknown column', edit(SHEET, 'pressure min', 'price'), 'column-ignored', [120.5, 100, 20.5]],
    ['a unit in the title', `All in m3/h\n${SHEET}`, 'default-unit', [120.5, 100, 20.5]],
  ])('warns of %s', (_, text, code, flows) => {
    expect([codesOf(read(text)), flowsOf(read(text))]).toEqual([[code], flows]);
  });

  it.each([
    ['100', 'n/a', 'invalid-number', 3, 'column "flow": at node "town", "n/a" is not a number'],
    [/node([^]*)120.5/, 'Meter$1lots', 'invalid-number', 2, '"lots" is not a number'],
    ['town', 'tonw', 'unknown-id', 3, 'did you mean "town"?'],
    ['town', '', 'missing-value', 3, 'no node'],
    ['works', 'town', 'duplicate-id', 4, 'twice'],
    ['120.5', '120,5', 'ambiguous-number', 2, 'the comma in "120,5"'],
    ['100,,', '100,,,x', 'unknown-field', 3, 'without a heading'],
    ['town', '"town', 'malformed-csv', 3, 'quote'],
    ['flow', 'flow [lb/s]', 'unknown-unit', 1, '"lb/s"'],
    ['flow', 'flow t/h', 'unknown-unit', 1, 't/h'],
    ['flow', 'flow [billion m3/d]', 'unknown-unit', 1, 'billion'],
    ['flow', 'flow [bar]', 'unknown-unit', 1, 'does not fit'],
    ['pressure min', 'pressure mni', 'unknown-field', 1, 'unclear which pressure'],
    ['pressure min', 'Flow', 'duplicate-value', 1, 'same meaning'],
    ['flow', 'note', 'missing-value', 1, 'no column of flows'],
    [/\n[^]*/, '', 'missing-value', 1, 'holds no flow'],
    [/.*\n/, '', 'wrong-file-kind', 1, 'header row'],
  ])('refuses %s as %s', (from, to, code, line, words) => {
    const text = edit(SHEET, from, to);
    expect(faultOf(() => read(text))).toMatchObject({ file: 'day.csv', ...fault(code, line, words) });
  });
});

describe('a sheet with one column per nomination', () => {
  const readAll = (text) => readNominations(fileOf('week.csv', text), network);

  it('gives each column with its unit, the shared pressures and the decimal mark of the sheet', () => {
    const nominations = readAll(WIDE_SHEET);
    expect(nominations.map(({ id }) => id)).toEqual(['Monday', 'Tuesday', 'Wednesday']);
    expect(nominations.map(flowsOf)).toEqual([
      [120.5, 100, 20.5],
      [3, 1, 2],
      [1.25, 1, 0.25],
    ]);
    expect(nominations.map(({ nodes }) => nodes[0].pressure.lower)).toEqual([40, 40, 40]);
    expect(flowsOf(readAll('node;a;b\nSüd;1,250;0,5')[0])).toEqual([1.25]);
    expect(flowsOf(readAll('node,a,b\nSüd,1.250,1')[0])).toEqual([1.25]);
  });

  it.each([['node,1,2'], ['node,03/04/2027,2027-04-04'], [',foo,bar'], ['Meter,"a;b",M3']])(
    'takes the header %s',
    (header) => {
      const ids = readAll(`${header}\nSüd,1,2\ntown,1,2`).map(({ id }) => id);
      expect(ids).toEqual(header.replaceAll('"', '').split(',').slice(1));
    },
  );

  it.each([
    [edit(WIDE_SHEET, ';1000;', ';lots;'), fault('invalid-number', 6, 'column "Tuesday [m3/h]"')],
    [edit(WIDE_SHEET, /\d000/g, '#REF!'), fault('invalid-number', 4, '#REF!')],
    [edit(WIDE_SHEET, 'm3/h', 't/h'), fault('unknown-unit', 3, 't/h')],
    [edit(WIDE_SHEET, /\d000/g, ''), fault('missing-value', 3, 'holds no flow')],
  ])('lets a bad column fail alone, at its line in the sheet (%#)', (text, expected) => {
    const [monday, tuesday, wednesday] = splitNominations(fileOf('week.csv', text));
    expect([monday, wednesday].map((part) => readNomination(part, network).id)).toEqual([
      'Monday',
      'Wednesday',
    ]);
    expect(faultOf(() => readNomination(tuesday, network))).toMatchObject({ file: 'week.csv', ...expected });
  });

  it('does not take a column of words for a nomination', () => {
    const nominations = readAll('No.,node,owner,a,b\n1,Süd,Acme,1,2\n2,town,Bolt,1,2\n3,works,,0,0');
    expect(nominations.map((nomination) => [nomination.id, ...codesOf(nomination)])).toEqual([
      ['a', 'column-ignored'],
      ['b', 'column-ignored'],
    ]);
  });

  it('is refused where one nomination is expected', () => {
    expect(faultOf(() => read(WIDE_SHEET))).toMatchObject(
      fault('several-nominations', 3, '"Monday", "Tuesday", "Wednesday"'),
    );
  });

  it.each([SCN, SHEET, '', 'no sheet', '{'])('leaves any other file whole (%#)', (text) => {
    const file = fileOf('a', text);
    expect(splitNominations(file)).toEqual([file]);
  });

  it('refuses a small file whose parts would fill the memory', () => {
    const text = `${'x'.repeat(100_000)}\nnode${',a'.repeat(5000)}\nSüd${',1'.repeat(5000)}`;
    expect(faultOf(() => readAll(text)).code).toBe('too-many-elements');
  });
});

describe('the template', () => {
  it('lists sources and sinks, and reads back as no flow', () => {
    const template = nominationTemplate(network);
    expect(template).toBe(
      '\uFEFFnode,type,flow [1000 m3/h],pressure min [bar],pressure max [bar]\nSüd,entry,0,,\ntown,exit,0,,\nworks,exit,0,,\n',
    );
    expect([flowsOf(read(template)), codesOf(read(template))]).toEqual([[0, 0, 0], []]);
  });

  it.each(['=1+1', '-5', 'a,b;c', '#1', '# 1', 'Total', 'node', "'1", '1e3'])(
    'keeps the id %s as text, and reads it back',
    (id) => {
      const odd = networkOf({ net: NET.replaceAll('"town"', `"${id}"`) });
      const template = nominationTemplate(odd);
      expect(template).not.toMatch(/^"?[-=+@]/m);
      expect(read(template, odd).nodes.map((node) => node.id)).toEqual(['Süd', id, 'works']);
    },
  );
});

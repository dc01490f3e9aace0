import { describe, expect, it } from 'vitest';
import { readNomination } from '../../src/formats/index.js';
import { edit, fault, faultOf, fileOf, NET, networkOf, OPEN, range, SCN } from './samples.js';

const network = networkOf();
const read = (text, on = network) => readNomination(fileOf('day.scn', text), on);
const scenario = (body, attributes = '') =>
  `<boundaryValue><scenario ${attributes}>${body}</scenario></boundaryValue>`;

describe('a .scn file', () => {
  it('gives flows and pressures, and leaves open what it does not give', () => {
    const node = { type: 'exit', power: OPEN, pressure: OPEN, contractPressure: OPEN };
    expect(read(SCN)).toEqual({
      id: 'März €',
      defaultPowerAndFlowZero: false,
      arcs: [],
      warnings: [],
      nodes: [
        { ...node, id: 'Süd', type: 'entry', flow: range(120.5), pressure: range(40, Infinity) },
        { ...node, id: 'town', flow: range(100) },
        { ...node, id: 'works', flow: range(20.5) },
      ],
    });
  });

  it('defaults to m³/s and barg, intersects bounds, and infers the type and the id', () => {
    const bounds =
      '<flow bound="lower" value="-10"/><flow bound="upper" value="20"/><flow bound="upper" value="30"/>';
    expect(read(scenario(`<node id="town">${bounds}<pressure value="9"/></node>`))).toMatchObject({
      id: 'day',
      nodes: [{ type: 'exit', flow: range(-36, 72), pressure: range(10.01325) }],
    });
  });

  it('gives power, contracts, gas, inner nodes, arcs and temperatures', () => {
    const body = `<ambientTemperature value="5" unit="Celsius"/>
      <node id="Süd" type="entry"><power bound="both" value="2" unit="MW"/><calorificValue value="38"/>
        <contractPressureMin value="35" unit="bar"/><contractPressureMax value="60"/><molarMass value="17"/></node>
      <innode id="007"><pressure bound="upper" value="90" unit="bar"/></innode>
      <pipe id="p1"><contractPressureMax value="70" unit="bar"/><physicalPressureMax value="65" unit="bar"/></pipe>
      <pipe id="gone"><soilTemperature value="280"/></pipe>
      <controlValve id="cv1"><pressureSet value="18" unit="bar"/></controlValve>
      <compressorStation id="cs1"><ambientTemperature value="300"/></compressorStation>`;
    expect(read(scenario(body, 'defaultPowerAndFlowZero="true"'))).toMatchObject({
      defaultPowerAndFlowZero: true,
      ambientTemperature: 278.15,
      warnings: [],
      nodes: [
        {
          flow: OPEN,
          power: range(2000),
          calorificValue: 38,
          contractPressure: range(35, 61.01325),
          gas: { molarMass: 17 },
        },
        { id: '007', type: 'innode', pressure: range(-Infinity, 90) },
      ],
      arcs: [
        { id: 'p1', pressureMax: 65 },
        { id: 'cv1', pressureSet: 18 },
        { id: 'cs1', ambientTemperature: 300 },
      ],
    });
  });

  it('needs a calorific value only for power', () => {
    const without = networkOf({ net: edit(NET, /<calorificValue.*/, '') });
    expect(read(SCN, without).nodes).toHaveLength(3);
    const power = scenario('<node id="town"><power value="5"/></node>');
    expect(faultOf(() => read(power, without))).toMatchObject(
      fault('missing-value', 1, '"Süd" has no calorificValue'),
    );
  });

  it('warns of sources and sinks that are left out', () => {
    const { warnings } = read(edit(SCN, /.*"works".*/, ''));
    expect(warnings).toMatchObject([
      { code: 'nodes-left-out', message: expect.stringContaining('("works")') },
    ]);
  });

  it('warns of what looks like a misspelt value', () => {
    const [{ message }] = read(edit(SCN, '<pressure ', '<presure ')).warnings;
    expect(message).toBe('day.scn: <presure> is not read; did you mean <pressure>? ("Süd")');
  });

  it.each([
    ['"town"', '"twon"', 'unknown-id', 8, 'has no node "twon"; did you mean "town"?'],
    [
      /" id="/g,
      '" id="other_',
      'unknown-id',
      4,
      "3 of the nomination's 3 nodes are unknown, so it may be for another network",
    ],
    ['"works"', '"town"', 'duplicate-id', 9, 'nominated twice'],
    ['"works"', '"007"', 'invalid-value', 9, 'inner node'],
    ['"entry"', '"inlet"', 'invalid-value', 4, 'expected entry or exit'],
    ['"lower"', '"least"', 'invalid-value', 5, 'bound is "least"'],
    ['120.5', '1,205', 'ambiguous-number', 6, 'flow of node "Süd"'],
    [
      '</boundaryValue>',
      '<scenario id="b"/>$&',
      'several-nominations',
      11,
      'several scenarios ("März €", "b")',
    ],
    [/<node(.*"town".*)node>/, '<point$1point>', 'unknown-kind', 8, 'point "town"'],
    ['</scenario>', '$&<node id="town"><flow value="1"/></node>', 'unknown-kind', 10, 'of the <scenario>'],
    [
      '</scenario>',
      '<pipe id="p2"><contractPressureMax value="1"/></pipe>$&',
      'unknown-id',
      10,
      'did you mean "p1"?',
    ],
    [
      '</scenario>',
      '<valve id="v1"><pressureSet value="1"/></valve>$&',
      'invalid-value',
      10,
      'is for a controlValve',
    ],
  ])('refuses %s as %s', (from, to, code, line, words) => {
    const text = edit(SCN, from, to);
    expect(faultOf(() => read(text))).toMatchObject({ file: 'day.scn', ...fault(code, line, words) });
  });
});

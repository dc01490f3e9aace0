import { describe, expect, it } from 'vitest';
import { readNetwork, readNomination } from '../../src/formats/index.js';
import { CDF, CS, edit, fault, faultOf, fileOf, NET, networkOf, range, SCN } from './samples.js';

const close = (value) => expect.closeTo(value, 10);
const arcOf = (network, id) => network.arcs.find((arc) => arc.id === id);

describe('a .net file', () => {
  const network = networkOf();

  it('gives nodes in absolute bar, 1000 m³/h, m and K', () => {
    expect(network).toMatchObject({ title: 'Œuvre & Co', hasMachines: true, warnings: [] });
    expect(network.nodes[0]).toEqual({
      id: 'Süd',
      kind: 'source',
      height: 100,
      pressure: range(31.01325, close(70)),
      flow: range(0, 360),
      calorificValue: 40,
      gas: {
        normDensity: 0.8,
        molarMass: 18.5,
        pseudocriticalPressure: 46,
        pseudocriticalTemperature: 200,
        gasTemperature: close(288.15),
      },
      position: { x: 1, y: 2 },
      location: { latitude: 52.5, longitude: 13.4 },
    });
    expect(network.nodes[1]).toEqual({
      id: '007',
      kind: 'innode',
      height: 0,
      pressure: range(1, 80),
      flow: range(0),
    });
  });

  it('gives every kind of arc, with the defaults of what is left out', () => {
    const none = { kind: 'fixed', pressureLoss: 0 };
    expect(network.arcs).toMatchObject([
      {
        kind: 'pipe',
        from: 'Süd',
        to: '007',
        flow: range(-900, 900),
        length: 12500,
        diameter: 0.5,
        roughness: close(1e-4),
        pressureMax: Infinity,
      },
      { kind: 'shortPipe' },
      { loss: { kind: 'drag', dragFactor: 3, diameter: 0.4 } },
      { loss: { kind: 'fixed', pressureLoss: close(0.5) } },
      { kind: 'valve', pressureDifferentialMax: 20 },
      {
        internalBypass: false,
        pressureSet: 21.01325,
        pressureDifferential: range(0, Infinity),
        pressureInMin: 0,
        inletLoss: { pressureLoss: 0.5 },
        outletLoss: none,
      },
      {
        internalBypass: true,
        pressureInMin: 25,
        pressureOutMax: Infinity,
        inletLoss: none,
        outletLoss: { kind: 'drag', dragFactor: 2, diameter: 0.6 },
      },
    ]);
  });

  it('needs no other file, and is named after its own without a title', () => {
    const alone = readNetwork({ net: fileOf('grids/North.NET', edit(NET, /<framework:information>.*/, '')) });
    expect(alone).toMatchObject({ title: 'North', hasMachines: false, decisionGroups: [], warnings: [] });
  });

  it('takes 0.785 kg/m³ for a missing norm density, with a warning', () => {
    const { nodes, warnings } = networkOf({ net: edit(NET, /<normDensity.*/, '') });
    expect(nodes[0].gas.normDensity).toBe(0.785);
    expect(warnings).toMatchObject([{ code: 'default-norm-density' }]);
  });

  it('takes natural gas for missing gas data, with one warning', () => {
    const { nodes, warnings } = networkOf({ net: edit(NET, /<(gasTemp|normD|molarM|pseudo).*/g, '') });
    expect(Object.values(nodes[0].gas)).toEqual([0.785, 18.57, 45.93, 188.55, 283.15]);
    expect(warnings).toEqual([
      { code: 'default-gas', message: expect.stringContaining('<molarMass> 18.57 kg/kmol') },
    ]);
    expect(networkOf({ net: edit(NET, /<molarMass.*/, '') }).nodes[0].gas.molarMass).toBeCloseTo(17.93);
  });

  it("does not complete hydrogen with natural gas's values in silence", () => {
    const hydrogen = edit(NET, '"18.5"', '"2.016"');
    expect(faultOf(() => networkOf({ net: edit(hydrogen, /<(normD|pseudo).*/g, '') }))).toMatchObject(
      fault('missing-value', 5, '2.016 kg/kmol is not that of natural gas'),
    );
    const { warnings } = networkOf({ net: edit(hydrogen, /<normD.*/, '') });
    expect(warnings[0].message).toContain('about 0.0899 kg/m³');
    const nominated = (gas) =>
      readNomination(
        fileOf('a', JSON.stringify({ defaultPowerAndFlowZero: true, nodes: [{ id: 'Süd', flow: 0, gas }] })),
        network,
      ).warnings;
    expect(nominated({ molarMass: 2.016 })).toMatchObject([{ code: 'partial-gas' }]);
    expect(nominated({ molarMass: 17, temperatureCelsius: 90 })).toEqual([]);
  });

  it('takes no limit for a missing flow limit, with one warning', () => {
    const { nodes, arcs, warnings } = networkOf({ net: edit(NET, /<flowM[^>]*>/g, '') });
    expect([nodes[0].flow, nodes[2].flow, arcs[0].flow]).toEqual([
      range(0, Infinity),
      range(0, Infinity),
      range(-Infinity, Infinity),
    ]);
    expect(warnings).toMatchObject([{ code: 'default-flow-limits' }]);
  });

  it('warns once of a limit that is not enforced, and not of bookkeeping', () => {
    const extra = '<speedLimit value="10"/><heatTransferCoefficient value="2"/><path><node x="1"/></path>';
    const { warnings } = networkOf({ net: edit(NET, /<\/(pipe|valve)>/g, `${extra}$&`) });
    expect(warnings).toEqual([
      { code: 'limit-not-enforced', message: 'n.net: <speedLimit> is not enforced ("p1", "v1")' },
    ]);
  });

  it('prefers drag at a station and the fixed loss at a resistor, and says so', () => {
    const net = edit(
      edit(NET, '<dragFactorOut', '<pressureLossOut value="1"/>$&'),
      '<dragFactor ',
      '<pressureLoss value="1"/>$&',
    );
    const both = networkOf({ net });
    expect([arcOf(both, 'cs1').outletLoss.kind, arcOf(both, 'r1').loss.kind]).toEqual(['drag', 'fixed']);
    expect(both.warnings.map(({ code }) => code)).toEqual(['value-ignored', 'value-ignored']);
  });

  it('reads INF as no limit', () => {
    expect(
      arcOf(networkOf({ net: edit(NET, 'Max value="20"', 'Max value="INF"') }), 'v1').pressureDifferentialMax,
    ).toBe(Infinity);
  });

  it.each([
    [
      'to="007"',
      'to="07"',
      'unknown-id',
      22,
      'pipe "p1": to="07" is not a node of the network; did you mean "007"?',
    ],
    ['id="works"', 'id="town"', 'duplicate-id', 19, 'already used in line 18'],
    ['id="r2"', 'id="r1"', 'duplicate-id', 29, 'resistor "r1"'],
    ['<pipe id="p1"', '<pipe', 'missing-value', 22, '"id" is missing'],
    [/<length.*/, '', 'missing-value', 22, 'pipe "p1": <length> is missing'],
    ['value="12.5"', '', 'missing-value', 23, 'length of pipe "p1"'],
    ['12.5', '', 'missing-value', 23, 'missing or empty'],
    ...['long', '12.5 km', '0x10', 'NaN', 'INF', '1e999'].map((text) => [
      '12.5',
      text,
      'invalid-number',
      23,
      `"${text}" is not a number`,
    ]),
    ['12.5', '12,500', 'ambiguous-number', 23, 'decimal comma or a thousands mark'],
    ['12.5', '-1', 'invalid-value', 23, 'must not be negative'],
    ['12.5" unit="km', '12.5" unit="miles', 'unknown-unit', 23, 'unknown unit "miles"'],
    ['kg_per_kmol', 'constructor', 'unknown-unit', 13, 'molarMass'],
    ['value="500"', 'value="0"', 'invalid-value', 24, 'diameter of pipe "p1": must be positive'],
    ['0.01" unit="cm', '2" unit="m', 'invalid-value', 22, 'roughness'],
    ['<diameter value="500"', '<length value="1"/>$&', 'duplicate-value', 24, 'given twice'],
    [/shortPipe/g, 'heater', 'unknown-kind', 27, 'heater "s1": unknown kind of arc'],
    [/innode/g, 'storage', 'unknown-kind', 17, 'unknown kind of node'],
    [/framework:connections/g, 'links', 'unknown-kind', 22, 'belongs in <connections>'],
    ['<dragFactor value="3"/>', '', 'missing-value', 28, '<dragFactor> or <pressureLoss>'],
    ['Required="0"', 'Required="maybe"', 'invalid-value', 31, '"maybe"'],
    [/source/g, 'sink', 'missing-value', 2, 'no source'],
  ])('refuses %s as %s', (from, to, code, line, words) => {
    const net = edit(NET, from, to);
    expect(faultOf(() => networkOf({ net }))).toMatchObject({ file: 'n.net', ...fault(code, line, words) });
  });

  it.each([
    [SCN, 2, 'expected a network (.net), but this is a nomination (.scn)'],
    ['<html/>', 1, 'its root element is "html"'],
    ['node,flow', 1, 'not XML'],
    ['PK\x03\x04', 1, 'zip archive'],
  ])('names the kind of a wrong file (%#)', (net, line, words) => {
    expect(faultOf(() => networkOf({ net }))).toMatchObject(fault('wrong-file-kind', line, words));
  });
});

describe('a .cs file', () => {
  it('gives machines, each kind of drive, and stages in the order of their numbers', () => {
    const { units, configurations } = arcOf(networkOf(), 'cs1').machines;
    const [three, nine] = [
      [1, 2, 3],
      [1, 2, 3, 4, 5, 6, 7, 8, 9],
    ];
    expect(units).toMatchObject([
      {
        kind: 'turbo',
        speed: range(3000, 6000),
        speedIsolines: nine,
        efficiencyIsolines: nine,
        surgeLine: three,
        chokeLine: three,
        drive: { powerFunction: nine, energyRateFunction: three },
      },
      {
        kind: 'piston',
        operatingVolume: 0.5,
        efficiency: 0.9,
        maximalTorque: Infinity,
        maximalCompressionRatio: 2,
        drive: { powerFunction: three, energyRateFunction: [] },
      },
      { maximalCompressionRatio: Infinity, drive: { powerFunction: [], power: range(500, 9000) } },
    ]);
    expect(configurations).toEqual([{ id: 'serial', stages: [[units[1], units[2]], [units[0]]] }]);
  });

  it('leaves a station without configurations idealized', () => {
    const network = networkOf({ cs: edit(CS, /<configurations>[^]*<\/configurations>/, '') });
    expect(arcOf(network, 'cs1').machines).toBeUndefined();
    expect(network.warnings).toMatchObject([{ code: 'station-idealized' }]);
  });

  it.each([
    ['id="cs1"', 'id="cs2"', 'unknown-id', 3, 'did you mean "cs1"?'],
    ['drive="motor"', 'drive="moter"', 'unknown-id', 6, 'did you mean "motor"?'],
    ['<compressor id="turbo"', '<compressor id="jet"', 'unknown-id', 16, 'no compressor "jet"'],
    ['<compressor id="spare"', '<compressor id="turbo"', 'duplicate-id', 17, 'line 16'],
    ['<power_fun_coeff_9 value="9"/>', '', 'missing-value', 10, 'power_fun_coeff_9'],
    ['<surgeline_coeff_2 value="2"/>', '', 'missing-value', 5, 'surgeline_coeff_2'],
    [/turboCompressor/g, 'screwCompressor', 'unknown-kind', 5, 'kind of compressor'],
    ['stageNr="2"', 'stageNr="two"', 'invalid-number', 17, 'stageNr'],
  ])('refuses %s as %s', (from, to, code, line, words) => {
    const cs = edit(CS, from, to);
    expect(faultOf(() => networkOf({ cs }))).toMatchObject({ file: 'n.cs', ...fault(code, line, words) });
  });
});

describe('a .cdf file', () => {
  it('gives values, modes, configurations and directions', () => {
    const switches = [
      { arc: 'v1', open: true, direction: 'backward' },
      { arc: 'cs1', open: true, mode: 'active', configuration: 'serial', direction: 'forward' },
    ];
    const decisions = [
      { id: 'd1', switches },
      { id: 'd2', switches: [{ arc: 'cv1', open: false }] },
    ];
    expect(networkOf().decisionGroups).toEqual([{ id: 'g1', decisions }]);
  });

  it('skips a switch for an arc that the network lacks, with a warning', () => {
    const { decisionGroups, warnings } = networkOf({ cdf: edit(CDF, 'cv1', 'cv9') });
    expect(decisionGroups[0].decisions[1].switches).toEqual([]);
    expect(warnings).toMatchObject([{ code: 'switch-skipped', message: expect.stringContaining('"cv9"') }]);
  });

  it.each([
    ['value="0"', 'value="2"', 'invalid-value', 8, 'expected 1, 0, true or false'],
    ['value="0"', '', 'missing-value', 8, '"value"'],
    ['"active"', '"on"', 'invalid-value', 6, 'mode is "on"'],
    ['"forward"', '"up"', 'invalid-value', 6, 'flowDirection'],
    ['"serial"', '"cereal"', 'unknown-id', 6, 'no configuration "cereal"'],
    ['id="v1"', 'id="p1"', 'invalid-value', 5, 'cannot be switched'],
    ['id="d2"', 'id="d1"', 'duplicate-id', 8, 'line 4'],
    [/decisionGroup/g, 'group', 'unknown-kind', 3, 'expected <decisionGroup>'],
  ])('refuses %s as %s', (from, to, code, line, words) => {
    const cdf = edit(CDF, from, to);
    expect(faultOf(() => networkOf({ cdf }))).toMatchObject({ file: 'n.cdf', ...fault(code, line, words) });
  });
});

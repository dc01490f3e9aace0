import { strToU8, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readNetwork, readNomination } from '../../src/formats/index.js';
import { networkFilesIn, nominationMembers, openUnlessWorkbook, openZip } from '../../src/formats/zip.js';
import { PANDAPIPES_SAMPLE } from '../../src/http/schemas/pandapipes-sample.js';
import { airPressure } from '../../src/network/air.js';
import { setPointFault } from '../../src/network/set-points.js';
import { validate } from '../../src/questions/validate/validate.js';
import { prepareNetwork } from '../../src/search/task.js';
import { verifyResult } from '../../src/verify/index.js';
import { colebrook } from '../../src/verify/laws.js';
import { inputFile } from '../support/grids.js';
import { outsideData, outsidePath } from '../support/outside-data.js';
import { fluid, pandapipesJson, property, saved } from '../support/pandapipes.js';
import { ROOT } from '../support/paths.js';

const junctions = (count) => Array.from({ length: count }, () => ({}));
const between = (from_junction, to_junction, more = {}) => ({ from_junction, to_junction, ...more });
const pipe = (from, to, more = {}) => between(from, to, { length_km: 1, diameter_m: 0.05, ...more });
const load = (junction, mdot_kg_per_s, more = {}) => ({ junction, mdot_kg_per_s, ...more });
const regulator = (from, to, controlled_p_bar, more = {}) =>
  between(from, to, { controlled_junction: to, controlled_p_bar, ...more });
const STREET = {
  junction: junctions(2),
  pipe: [pipe(0, 1)],
  ext_grid: [{ junction: 0, p_bar: 1 }],
  sink: [load(1, 0.02)],
};

const file = (name, text) => ({ name, bytes: Buffer.from(text) });
const readText = (text, limits = {}) => readNetwork({ net: file('town.json', text) }, limits);
const read = (changes = {}) => readText(pandapipesJson({ ...STREET, ...changes }));
const ids = (list) => list.map(({ id }) => id);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const validated = (network, options = {}) =>
  validate(prepareNetwork(network), network.own, { timeLimit: 20, ...options });

/** By node id. */
function overpressures(network) {
  const result = validated(network);
  expect(result.verdict).toBe('feasible');
  expect(verifyResult(network, network.own, result)).toEqual([]);
  expect(setPointFault(network, network.own.setPoints)).toBeUndefined();
  return Object.fromEntries(
    result.operation.nodes.map(({ id, pressure }, at) => [
      id,
      pressure - airPressure(network.nodes[at].height),
    ]),
  );
}

function expectDecidedBothWays(network) {
  const found = overpressures(network);
  const least = Math.min(...network.nodes.filter(({ kind }) => kind === 'sink').map(({ id }) => found[id]));
  // The tolerance holds at the external grid too, and weighs more at a lower pressure.
  const step = 5 * validated(network).tolerances.pressure;
  const verdicts = [-step, step].map(
    (more) => validated(network, { minExitOverpressure: least + more }).verdict,
  );
  expect(verdicts).toEqual(['feasible', 'infeasible']);
}

/** pandapipes' own equation for a level pipe of 50 mm, from 1 barg, in its own terms. */
function expectedOutlet(massFlow, length, lossCoefficient) {
  const area = (Math.PI / 4) * 0.05 ** 2;
  const friction = colebrook((massFlow * 0.05) / (area * 1.1e-5), 0.1 / 50);
  const from = 2.01325;
  let to = from - 1e-3;
  for (let round = 0; round < 30; round++) {
    const compressibility = 1 - (0.002 * (2 / 3) * (from ** 3 - to ** 3)) / (from ** 2 - to ** 2);
    const perDensity = (1.01325e-5 * compressibility * 283.15) / (0.8 * 273.15);
    to = Math.sqrt(
      from ** 2 - ((friction * length) / 0.05 + lossCoefficient) * perDensity * (massFlow / area) ** 2,
    );
  }
  return to - 1.01325;
}

describe('a pandapipes file', () => {
  test('gives a network with its own nomination', () => {
    const network = read({
      junction: [{ index: 7, height_m: 300 }, { index: 3 }],
      junction_geodata: [{ index: 3, x: 1, y: 2 }],
      pipe: [pipe(7, 3, { index: 5 })],
      ext_grid: [{ junction: 7, p_bar: 0.05 }],
      sink: [load(3, 0.004, { scaling: 0.5 }), load(3, 9, { in_service: false })],
      res_junction: [{ p_bar: 99 }],
    });
    const pressure = expect.closeTo(1.02773, 5);
    expect(network).toMatchObject({
      title: 'town',
      nodes: [
        { id: '7', kind: 'source', height: 300 },
        { id: '3', kind: 'sink', position: { x: 1, y: 2 } },
      ],
      arcs: [{ id: 'pipe_5', from: '7', to: '3', length: 1000, diameter: 0.05, roughness: 1e-4 }],
      own: {
        nodes: [
          {
            type: 'entry',
            flow: { lower: -Infinity, upper: Infinity },
            pressure: { lower: pressure, upper: pressure },
          },
          { type: 'exit', flow: { lower: expect.closeTo(0.009, 12) } },
        ],
        gasLaw: { compressibility: [1, -0.002], viscosity: 1.1e-5 },
        setPoints: { nodes: [{ id: '7', pressure }] },
      },
      warnings: [],
    });
    expect(validated(network).tolerances).toEqual({ pressure: expect.closeTo(5.14e-5, 7), flow: 1e-5 });
  });

  test.each([0, 40])("meets pandapipes' pipe equation with a loss coefficient of %d", (loss_coefficient) => {
    const network = read({ pipe: [pipe(0, 1, { loss_coefficient })] });
    expect(overpressures(network)[1]).toBeCloseTo(expectedOutlet(0.02, 1000, loss_coefficient), 7);
  });

  test.each([
    ['old', between(0, 1, { diameter_m: 0.05 })],
    ['new', { junction: 0, element: 1, et: 'ju', inner_diameter_mm: 50 }],
  ])('has valves with a loss in the %s layout', (_, valve) => {
    const network = read({ pipe: [], valve: [{ ...valve, loss_coefficient: 80 }] });
    expect(ids(network.arcs)).toEqual(['valve_0', 'valve_0_loss']);
    expect(overpressures(network)[1]).toBeCloseTo(expectedOutlet(0.02, 0, 80), 7);
  });

  test('has valves at the end of a pipe, which stay as they are set', () => {
    const valve = [{ junction: 1, element: 1, et: 'pi', inner_diameter_mm: 50, opened: false }];
    const network = read({ pipe: [pipe(0, 1), pipe(0, 1)], valve });
    expect(network.arcs.map(({ to }) => to)).toEqual(['1', 'pipe_1_at_1', 'pipe_1_at_1']);
    expect(network.own.restrictions).toEqual({ locked: { valve_0: 'closed' } });
    expect(overpressures(network)[1]).toBeCloseTo(expectedOutlet(0.02, 1000, 0), 7);
  });

  test('has pressure controls and compressors', () => {
    const network = read({
      junction: [{}, {}, { height_m: 100 }, {}, {}],
      press_control: [regulator(1, 2, 0.1), regulator(1, 3, 0.1, { control_active: false })],
      compressor: [between(1, 4, { pressure_ratio: 1.5 })],
      sink: [load(2, 0.01), load(3, 0.01), load(4, 0.01)],
    });
    expect(network.own.setPoints.arcs).toEqual([
      { id: 'press_control_0', state: 'active', outletPressure: 0.1 + airPressure(100) },
      { id: 'press_control_1', state: 'bypass' },
      { id: 'compressor_0', state: 'active', ratio: 1.5 },
    ]);
    expect(codes(network)).toEqual(['limit-not-enforced']);
    expect(overpressures(network)[2]).toBeCloseTo(0.1, 7);
  });

  test('adds up what is attached to one junction', () => {
    const network = read({
      ext_grid: [0.9, 1.1]
        .map((p_bar) => ({ junction: 0, p_bar }))
        .concat({ junction: 1, p_bar: 5, type: 't' }),
      source: [load(1, 0.01)],
      mass_storage: [load(1, 0.03)],
    });
    expect(overpressures(network)[1]).toBeCloseTo(expectedOutlet(0.04, 1000, 0), 7);
  });

  test('leaves out what no external grid reaches, and says so', () => {
    const network = read({
      junction: [{}, { in_service: false }, {}, {}, { in_service: false }],
      pipe: [pipe(0, 1), pipe(1, 2, { in_service: false })],
      valve: [between(1, 3, { opened: false })],
      sink: [1, 2, 3, 4].map((junction) => load(junction, 0.02)),
    });
    expect(ids(network.nodes)).toEqual(['0', '1', '3']);
    expect(codes(network)).toEqual(['value-ignored', 'junction-cut-off']);
    expect(network.warnings[1].message).toContain('("2", "3")');
    expect(overpressures(network)[1]).toBeCloseTo(expectedOutlet(0.02, 1000, 0), 7);
  });

  test('has its fluid evaluated at the mean temperature, whatever wraps the numbers', () => {
    const array = (values) => ({
      _class: 'array',
      _object: values.map((value) => saved('numpy', 'float64', value)),
    });
    const table = (y) => property('InterExtra', { x: array([283.15, 293.15, 303.15]), y: array(y) });
    const network = read({
      fluid: fluid({ density: table([0.7, 0.68, 0.5]), viscosity: table([1e-5, 1.2e-5, 2e-5]) }),
      ext_grid: [{ junction: 0, p_bar: 1, t_k: 293.15 }],
    });
    expect(network.nodes[0].gas).toMatchObject({ normDensity: expect.closeTo(0.72), gasTemperature: 288.15 });
    expect(network.own.gasLaw.viscosity).toBeCloseTo(1.1e-5, 12);
    expect(codes(network)).toEqual(['model-differs']);
  });

  test.each([
    [{ user_pf_options: { friction_model: 'nikuradse', mode: 'all' } }, ['model-differs', 'model-differs']],
    [{ pipe: [pipe(0, 1, { loss_coefficient: 1, sections: 4 })] }, ['model-differs']],
    [{ controller: [{ in_service: true }], notes: [{ text: 'a' }] }, ['value-ignored', 'value-ignored']],
    [{ sink: [load(1, null)] }, ['blank-flow']],
    [{ pump: [between(0, 1, { in_service: false })], heat_exchanger: [] }, []],
  ])('warns of %j', (changes, expected) => expect(codes(read(changes))).toEqual(expected));

  test('is refused with all that cannot be modelled', () => {
    const changes = {
      fluid: fluid({}, { name: 'water', is_gas: false }),
      flow_control: [between(0, 1)],
      pump: [between(0, 1)],
      press_control: [regulator(0, 1, 0.5, { controlled_junction: 0 })],
    };
    expect(() => read(changes)).toThrow(
      /"water" is a liquid.*flow_control 0.*pump 0.*press_control 0: it controls/s,
    );
  });

  test.each([
    [{ pipe: [pipe(0, 9)] }, 'unknown-id'],
    [{ pipe: [pipe(0, 1), pipe(0, 1, { index: 0 })] }, 'duplicate-id'],
    [{ pipe: [pipe(0, 1, { loss_coefficient: -1 })] }, 'invalid-value'],
    [{ pipe: [pipe(0, 1, { length_km: 'far' })] }, 'invalid-number'],
    [{ pipe: [pipe(0, 1, { diameter_m: null })] }, 'missing-value'],
    [{ pipe: 3 }, 'malformed-json'],
    [{ ext_grid: [] }, 'missing-value'],
    [{ fluid: null }, 'missing-value'],
    [{ fluid: fluid({ compressibility: property('Polynominal', {}) }) }, 'unsupported-feature'],
  ])('is refused for %j', (changes, code) =>
    expect(() => read(changes)).toThrow(expect.objectContaining({ code })),
  );

  test("may hold Python's NaN, but must be whole and within the limits", () => {
    const text = pandapipesJson({ ...STREET, converged: 'here' });
    expect(readText(text.replace('"here"', 'NaN')).arcs).toHaveLength(1);
    expect(() => readText(text.slice(0, -40))).toThrow(/line \d+: malformed JSON/);
    expect(() => readText(text, { maxXmlElements: 10 })).toThrow('limit of 10');
  });

  test('lends its gas law to other nominations', () => {
    const network = read();
    const nominated = (grid) =>
      readNomination(file('n.json', JSON.stringify({ nodes: [grid, { id: '1', flow: 0.05 }] })), network);
    expect(codes(nominated({ id: '0', flow: 0.05 }))).toEqual(['pressure-unlimited']);
    const nomination = nominated({ id: '0', flow: 0.05, pressure: 2 });
    expect(nomination).toMatchObject({ gasLaw: network.own.gasLaw, warnings: [] });
    const lawless = { ...nomination, gasLaw: undefined };
    const result = validate(prepareNetwork(network), lawless);
    expect(result.gas.law).toBe('given');
    expect(verifyResult(network, lawless, result)).toEqual([]);
  });

  test('is told from the nominations in a zip', async () => {
    const net = strToU8(pandapipesJson(STREET));
    const zip = (members) => ({ name: 'all.zip', bytes: zipSync(members) });
    const mixed = zip({ 'monday.json': strToU8('{"nodes": []}'), 'town.json': net });
    expect((await networkFilesIn(await openZip(mixed))).net.name).toBe('town.json');
    expect(nominationMembers(await openUnlessWorkbook(mixed)).map(({ name }) => name)).toEqual([
      'monday.json',
    ]);
    const two = await openZip(zip({ 'a.json': net, 'b.json': net }));
    await expect(networkFilesIn(two)).rejects.toThrow('several pandapipes files');
  });
});

describe('without upper limits, a validation is decided both ways', () => {
  const RING = {
    junction: [0, 20, -10, 35, 5, 5].map((height_m) => ({ height_m })),
    pipe: [pipe(0, 1), pipe(1, 2), pipe(2, 3, { loss_coefficient: 30 }), pipe(3, 4), pipe(4, 1), pipe(4, 5)],
    sink: [load(2, 0.01), load(4, 0.015)],
  };
  const hydrogen = fluid({
    density: property('Constant', { value: 0.09 }),
    compressibility: property('Linear', { slope: 6e-4, offset: 1 }),
  });
  test.each([
    ['a mesh', {}],
    ['two external grids', { ext_grid: [0, 5].map((junction) => ({ junction, p_bar: 1 - junction / 10 })) }],
    ['a feed-in', { source: [load(3, 0.01)] }],
    ['a feed-in that pushes back', { source: [load(5, 0.3)] }],
    ['a feed-in of hydrogen', { source: [load(3, 0.02)], fluid: hydrogen }],
    [
      'a feed-in behind a pressure control',
      { pipe: RING.pipe.slice(1), press_control: [regulator(0, 1, 0.3)], source: [load(3, 0.01)] },
    ],
    [
      'two pressure controls',
      {
        pipe: RING.pipe.slice(1),
        press_control: [regulator(0, 1, 0.3), regulator(0, 5, 0.3)],
        sink: [load(3, 0.002)],
      },
    ],
    ['a valve with a loss in a mesh', { valve: [between(2, 4, { diameter_m: 0.02, loss_coefficient: 5 })] }],
  ])('with %s', (_, changes) => expectDecidedBothWays(read({ ...RING, ...changes })));

  test('on the examples', () => {
    expectDecidedBothWays(readText(JSON.stringify(PANDAPIPES_SAMPLE)));
    const network = readNetwork({ net: inputFile(join(ROOT, 'networks/larkfield.json')) });
    expect(network.warnings).toEqual([]);
    expectDecidedBothWays(network);
  });
});

describe.skipIf(!outsideData)("pandapipes' own networks", () => {
  const pathOf = (name) => outsidePath('reference/pandapipes', `${name}.json`);
  const sample = (name) => readNetwork({ net: inputFile(pathOf(name)) });
  function column(name, table, heading) {
    const { columns, index, data } = JSON.parse(
      JSON.parse(readFileSync(pathOf(name), 'utf8'))._object[table]._object,
    );
    return index
      .map((id, at) => [id, data[at][columns.indexOf(heading)]])
      .filter(([, value]) => value !== null);
  }

  test.each(['pipe_1', 'delta', 'square', 't_cross1', 'two_valves'])('%s meets STANET', (name) => {
    const network = sample(`${name}_PC`);
    const found = overpressures(network);
    const stanet = column(`${name}_PC`, 'junction', 'p_stanet');
    const highest = Math.max(...stanet.map(([, pressure]) => pressure));
    for (const [id, pressure] of stanet)
      expect(Math.abs(found[id] - pressure), `junction ${id}`).toBeLessThan(
        1e-3 + 2e-3 * (highest - pressure),
      );
    expectDecidedBothWays(network);
  });

  test('Schutterwald is decided both ways', () => expectDecidedBothWays(sample('gas_net_schutterwald_1bar')));

  test('the example of version 0.14 is refused for its flow control alone', () =>
    expect(() => sample('example_0.14.0_gas')).toThrow(/^[^\n]*flow_control 0[^\n]*$/));
});

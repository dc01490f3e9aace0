import { Value } from 'typebox/value';
import { describe, expect, it } from 'vitest';
import { readNomination } from '../../src/formats/index.js';
import { nominationSchema } from '../../src/formats/json/schema.js';
import { edit, fault, faultOf, fileOf, JSON_FORM, networkOf, range, SCN } from './samples.js';

const network = networkOf();
const read = (content) => readNomination(fileOf('day.json', content), network);

const EVERYTHING = {
  description: 'All fields',
  defaultPowerAndFlowZero: true,
  ambientTemperatureCelsius: 5,
  nodes: [
    {
      id: 'Süd',
      power: { min: 1, max: 2 },
      calorificValue: 38,
      gas: { molarMass: 17, temperatureCelsius: 10 },
    },
    { id: '007', type: 'innode', pressure: 50 },
    { id: 'town', type: 'entry', flow: { max: 3 } },
  ],
  arcs: [
    { id: 'p1', pressureMax: 65 },
    { id: 'cv1', pressureSet: 18 },
    { id: 'cs1', ambientTemperatureCelsius: 0 },
  ],
};

describe('a nomination as JSON', () => {
  it('equals its XML form', () => {
    expect(read(JSON_FORM)).toEqual(read(SCN));
  });

  it('may have a byte-order mark, comments, trailing commas and nulls', () => {
    const text = `\uFEFF// by hand\n${edit(JSON_FORM, '20.5 }', '20.5, "pressure": null, },')}`;
    expect(read(Buffer.from(text, 'utf16le'))).toEqual(read(SCN));
  });

  it.each(['"20.5"', '" 20,5 "', '"2.05e1"'])('reads the text %s as a number', (text) => {
    expect(read(edit(JSON_FORM, ' 20.5', text))).toEqual(read(SCN));
  });

  it('carries everything that the model takes', () => {
    const nomination = read(JSON.stringify(EVERYTHING));
    expect(nomination).toMatchObject({
      id: 'day',
      defaultPowerAndFlowZero: true,
      ambientTemperature: 278.15,
      nodes: [
        { type: 'entry', power: range(1, 2), calorificValue: 38 },
        { type: 'innode', pressure: range(50) },
        { type: 'entry', flow: range(-Infinity, 3) },
      ],
      arcs: [{ pressureMax: 65 }, { pressureSet: 18 }, { ambientTemperature: 273.15 }],
    });
    expect(nomination.nodes[0].gas).toStrictEqual({ molarMass: 17, gasTemperature: 283.15 });
  });

  it('is described by its schema', () => {
    expect(Value.Check(nominationSchema, EVERYTHING)).toBe(true);
    expect(Value.Check(nominationSchema, JSON.parse(JSON_FORM))).toBe(true);
    expect(Value.Check(nominationSchema, { nodes: [{ id: 'town', flow: '1' }] })).toBe(false);
  });

  it.each([
    [
      '"flow": 100',
      '"flwo": 100',
      'unknown-field',
      5,
      'nodes[1]: unknown field "flwo"; did you mean "flow"?',
    ],
    ['100', '"100 m3/h"', 'invalid-number', 5, 'nodes[1].flow: "100 m3/h" is not a number'],
    ['100', '"1.250"', 'ambiguous-number', 5, 'write 1.2500 or 1250'],
    ['100', '"1,250"', 'ambiguous-number', 5, 'decimal comma'],
    ['100', 'true', 'invalid-number', 5, 'expected a number, but found true'],
    ['100', '1e999', 'invalid-value', 5, 'too large'],
    ['100', '100, "flow": 5', 'duplicate-value', 5, 'given twice'],
    ['100', '100,5', 'malformed-json', 5, 'at "5"'],
    ['"town"', '"Town"', 'unknown-id', 5, 'did you mean "town"?'],
    ['"id": "town",', '', 'missing-value', 5, '"id" is missing'],
    ['"flow": 100', '"type": "sink"', 'invalid-value', 5, 'expected entry or exit'],
    ['"flow": 100', '"__proto__": {}', 'unknown-field', 5, '__proto__'],
    ['100', '['.repeat(100_000), 'xml-too-deep', 5, 'limit of 32'],
    [/\]\n\}/, '', 'malformed-json', 7, 'truncated'],
    [/^[^]*$/, '$&\n$&', 'several-nominations', 9, 'several nominations'],
    [/^[^]*$/, '[$&,$&]', 'invalid-value', 1, 'expected one nomination'],
  ])('refuses a fault at %s (%#)', (from, to, code, line, words) => {
    const text = edit(JSON_FORM, from, to);
    expect(faultOf(() => read(text))).toMatchObject({ file: 'day.json', ...fault(code, line, words) });
  });
});

describe('the gas law of a nomination', () => {
  const LAW = { compressibility: [1, -0.002, 1e-6], viscosity: 1.1e-5, isentropicExponent: 1.3 };
  const withGas = (gas) => ({ gas, ...JSON.parse(JSON_FORM) });

  it("is read, also as a result's", () => {
    for (const gas of [LAW, { law: 'real', ...LAW }]) {
      expect(read(JSON.stringify(withGas(gas))).gasLaw).toStrictEqual(LAW);
      expect(Value.Check(nominationSchema, withGas(gas))).toBe(true);
    }
    expect(read(JSON_FORM)).not.toHaveProperty('gasLaw');
  });

  it.each([
    [{ viscosity: undefined }, 'missing-value', 'gas: the field "viscosity" is missing'],
    [{ viscosity: 11 }, 'invalid-value', 'gas.viscosity: must be between 0.000001 and 0.001 kg/(m s)'],
    [{ isentropicExponent: 1 }, 'invalid-value', 'between 1.01 and 2'],
    [{ compressibility: [] }, 'invalid-value', '1 to 9 coefficients'],
    [{ compressibility: Array(10).fill(1) }, 'invalid-value', 'but found 10'],
    [{ compressibility: [0.1] }, 'invalid-value', 'gas.compressibility[0]: must be between 0.2 and 2'],
    [{ compressibility: [1, null] }, 'invalid-number', 'gas.compressibility[1]'],
    [{ molarMass: 2 }, 'unknown-field', 'molarMass'],
  ])('refuses %j', (change, code, words) => {
    const text = JSON.stringify(withGas({ ...LAW, ...change }));
    expect(faultOf(() => read(text))).toMatchObject(fault(code, 1, words));
  });
});

// Networks that are ordinary for their owners, and unlike GasLib.

import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { verifyResult } from '../../src/index.js';
import { readCase, seeds, validateCase } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';
import { outsideData, outsidePath } from '../support/outside-data.js';
import { streetGrid } from '../support/street-grid.js';

const HYDROGEN = {
  normDensity: 0.09,
  molarMass: 2.016,
  pseudocriticalPressure: 12.96,
  pseudocriticalTemperature: 33.15,
  gasTemperature: 288,
};
const codes = ({ warnings }) => warnings.map(({ code }) => code);

function checked(given, options = {}) {
  const result = validateCase(given, { timeLimit: 30, ...options });
  expect(verifyResult(given.network, given.nomination, result)).toEqual([]);
  return result;
}

const line = (most, need, flow = 100) =>
  handMade({ well: [flow, 1, most], town: [-flow, need, most] }, [['pipe', 'main', 'well', 'town']]);

function withGas(given, gas) {
  given.network.nodes[0].gas = gas;
  return given;
}

describe.skipIf(!outsideData)('outside cases', () => {
  const nets = (folder) =>
    outsideData
      ? readdirSync(outsidePath(folder))
          .filter((name) => name.endsWith('.net'))
          .map((name) => [folder, name])
      : [];
  test.each([...nets('faults'), ...nets('hard')])('%s/%s has the verdict in its name', (folder, name) => {
    const [net, cs, cdf, scn] = ['net', 'cs', 'cdf', 'scn']
      .map((kind) => outsidePath(folder, name.replace(/net$/, kind)))
      .map((path) => (existsSync(path) ? path : undefined));
    const { verdict } = checked(readCase({ net, cs, cdf }, scn), {
      gasLaw: folder === 'hard' ? 'aga' : 'auto',
    });
    expect(verdict).toBe(name.split('.')[1]);
  });
});

describe('the gas law', () => {
  test('is aga within its range, and real beyond it', () => {
    expect(checked(line(125, 20)).gas).toMatchObject({
      law: 'aga',
      viscosity: 1e-5,
      isentropicExponent: 1.296,
    });
    for (const given of [line(126, 20), withGas(line(70, 20), HYDROGEN)]) {
      expect(checked(given)).toMatchObject({ verdict: 'feasible', gas: { law: 'real' }, warnings: [] });
    }
  });

  test('comes with a warning outside its range', () => {
    const carbonDioxide = {
      ...HYDROGEN,
      normDensity: 1.98,
      molarMass: 44,
      pseudocriticalPressure: 73.8,
      pseudocriticalTemperature: 304,
    };
    expect(codes(checked(line(200, 20), { gasLaw: 'aga' }))).toEqual(['gas-law-out-of-range']);
    expect(codes(checked(line(400, 20)))).toEqual(['gas-law-out-of-range']);
    expect(codes(checked(withGas(line(30, 5), carbonDioxide)))).toEqual([]);
    const dense = checked(withGas(line(150, 100), carbonDioxide), { timeLimit: 2 });
    expect(codes(dense)).toEqual(['gas-law-out-of-range']);
    expect(dense.verdict).not.toBe('infeasible');
  });

  test("is the nomination's where that gives one", () => {
    const gasLaw = (z) => ({ compressibility: [z], viscosity: 1.1e-5, isentropicExponent: 1.3 });
    const given = (z) => {
      const { network, nomination } = line(60, 50, 250);
      return { network, nomination: { ...nomination, gasLaw: gasLaw(z) } };
    };
    expect(checked(given(0.5))).toMatchObject({ verdict: 'feasible', gas: { law: 'given', ...gasLaw(0.5) } });
    expect(checked(given(1.5)).verdict).toBe('infeasible');
    expect(() => validateCase(line(60, 20), { gasLaw: 'given' })).toThrow('states no gas law');
  });

  test('is fitted anew where a cut changes the mixture', () => {
    const given = withGas(
      handMade({ plant: [600, 1, 60], field: [300, 1, 60], town: [-900, 55, 60] }, [
        ['pipe', 'thin', 'plant', 'town', { diameter: 0.3 }],
        ['shortPipe', 'link', 'field', 'town'],
      ]),
      HYDROGEN,
    );
    const { gas, curtailment } = checked(given, { curtail: true });
    expect(curtailment.gas.isentropicExponent).toBeLessThan(gas.isentropicExponent);
  });
});

describe.each(['aga', 'real'])('limits beyond the gas law %s', (gasLaw) => {
  const mesh = (need, feed = 60) =>
    handMade(
      { well: [300, 1, feed], gate: [0, 1, Infinity], east: [-150, 1, 1000], west: [-150, need, Infinity] },
      [
        ['valve', 'tap', 'well', 'gate'],
        ['pipe', 'a', 'gate', 'east'],
        ['pipe', 'b', 'gate', 'west'],
        ['pipe', 'c', 'east', 'west'],
      ],
    );

  test('do not stand in the way of a proof that the entries bound', () => {
    expect(checked(mesh(50), { gasLaw }).verdict).toBe('feasible');
    const { verdict, summary } = checked(mesh(59.9), { gasLaw });
    expect(verdict).toBe('infeasible');
    expect(summary).toContain('well at its limit of 60 bar');
  });

  test('are never replaced by one of our own', () => {
    for (const need of [260, 340, 600]) {
      const { verdict, diagnosis } = checked(mesh(need, 900), { gasLaw, timeLimit: 1 });
      expect(verdict).not.toBe('infeasible');
      expect(JSON.stringify(diagnosis ?? '')).not.toMatch(/limit of (?!900|1000)/);
    }
  });
});

describe('street grids', () => {
  test('are decided, at their own tolerances and in their own units', () => {
    const results = seeds(30).map((seed) => checked(streetGrid(seed, 3 + (seed % 12))));
    expect(new Set(results.map(({ verdict }) => verdict))).toEqual(new Set(['feasible', 'infeasible']));
    for (const { tolerances, summary } of results) {
      expect(tolerances.pressure).toBeLessThan(7e-5);
      expect(summary).toMatch(/\d (mbar|m³\/h)/);
    }
  });

  test('are solved behind several regulators too', () => {
    for (const seed of seeds(4))
      expect(checked(streetGrid(seed, 6, { regulators: 3 })).verdict).toBe('feasible');
  });

  test('get a cut that holds', () => {
    const short = seeds(30)
      .map((seed) => streetGrid(seed, 4))
      .find((given) => checked(given).verdict === 'infeasible');
    expect(checked(short, { curtail: true }).curtailment.total).toBeGreaterThan(0);
  });
});

test.each([-8e-6, 0, 8e-6])(
  'a forced flow %s from the friction jump may have any loss within it',
  (offset) => {
    const diameter = 0.02;
    const flow = (2320 * Math.PI * diameter * 1e-5) / 4 / (0.8 / 3.6) + offset;
    const across = (drop) =>
      checked(
        handMade({ well: [flow, 2, 2], town: [-flow, 2 - drop, 2 - drop] }, [
          ['pipe', 'thin', 'well', 'town', { diameter, length: 5000 }],
        ]),
      ).verdict;
    expect([0.028, 0.04, 0.056].map(across)).toEqual(['infeasible', 'feasible', 'infeasible']);
  },
);

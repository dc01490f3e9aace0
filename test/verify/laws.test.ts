import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { GasLaws } from '../../src/verify/laws.js';

// 0.72 kg/m³ makes 1000 m³/h 0.2 kg/s. This ratio of temperatures makes z = 1, and R_s T is 1e5 J/kg.
const IDEAL = {
  normDensity: 0.72,
  molarMass: 8314.462618 * 0.00533,
  pseudocriticalPressure: 46,
  pseudocriticalTemperature: 257,
  gasTemperature: 533,
};
const ideal = new GasLaws(IDEAL);
const real = new GasLaws({ ...IDEAL, pseudocriticalTemperature: 533 });

describe('the gas', () => {
  it('has the density p/(z R_s T)', () => {
    expect(ideal.density(50)).toBeCloseTo(50, 9);
    expect(real.density(46)).toBeCloseTo(46 / (1 + 0.257 - 0.533), 9);
  });

  it('follows a stated law, but takes no figures from one that calls itself aga', () => {
    const stated = { compressibility: [0.9, 0.001, 2e-5], viscosity: 2e-5, isentropicExponent: 1.4 };
    const given = new GasLaws(IDEAL, { law: 'given', ...stated });
    expect(given.density(100)).toBeCloseTo(100 / 1.2, 9);
    expect(given.head(100, 200)).toBeCloseTo(120 * 3.5 * (2 ** (1 / 3.5) - 1), 9);
    expect(new GasLaws(IDEAL, { law: 'aga', ...stated }).density(100)).toBeCloseTo(100, 9);
  });

  it('takes a head of R_s T κ/(κ−1) (ratio^((κ−1)/κ) − 1)', () => {
    expect(ideal.head(40, 80)).toBeCloseTo(((100 * 1.296) / 0.296) * (2 ** (0.296 / 1.296) - 1), 9);
  });
});

describe('a pipe', () => {
  const pipe = { length: 1000, diameter: 0.1, roughness: 1e-4 };
  /** λ at a Reynolds number, from the gap that the pipe leaves between equal pressures. */
  const friction = (reynolds) => {
    const massFlow = (reynolds * Math.PI * pipe.diameter * 1e-5) / 4;
    const resistance = (pipe.length * 1e5) / ((Math.PI / 4) ** 2 * pipe.diameter ** 5) / 1e10;
    return (ideal.pipeGap(pipe, 0, 10, 10, massFlow / 0.2) * 20) / (resistance * massFlow ** 2);
  };

  it('follows Hagen-Poiseuille up to Re = 2320', () => {
    expect(friction(2319)).toBeCloseTo(64 / 2319, 12);
  });

  it.each([2330, 1e5, 1e8])('follows Prandtl-Colebrook at Re = %d', (reynolds) => {
    const root = Math.sqrt(friction(reynolds));
    expect(1 / root).toBeCloseTo(-2 * Math.log10(2.51 / (reynolds * root) + 1e-3 / 3.71), 10);
  });

  it('may lose anything within the friction jump, up to 1e-5 from the critical flow', () => {
    const critical = (2320 * Math.PI * pipe.diameter * 1e-5) / 4 / 0.2;
    const resistance = (pipe.length * 1e5) / ((Math.PI / 4) ** 2 * pipe.diameter ** 5) / 1e10;
    const holds = (lambda, offset) => {
      const to = Math.sqrt(1 - lambda * resistance * (0.2 * critical) ** 2);
      const gaps = [
        ideal.pipeGap(pipe, 0, 1, to, critical + offset),
        ideal.pipeGap(pipe, 0, to, 1, -critical - offset),
      ];
      return gaps.map((gap) => gap === 0);
    };
    for (const offset of [-0.99e-5, 0, 0.99e-5]) {
      for (const lambda of [0.0277, 0.035, 0.0479]) expect(holds(lambda, offset)).toEqual([true, true]);
      for (const lambda of [0.027, 0.049]) expect(holds(lambda, offset)).toEqual([false, false]);
    }
    for (const offset of [-1.01e-5, 1.01e-5]) expect(holds(0.035, offset)).toEqual([false, false]);
  });

  it('follows the barometric formula at rest, and at length 0', () => {
    const above = 60 * Math.exp((-9.81 * 500) / 1e5);
    expect(ideal.pipeGap(pipe, 500, 60, above, 0)).toBeCloseTo(0, 10);
    expect(ideal.pipeGap({ ...pipe, length: 0 }, 500, 60, above, 100)).toBeCloseTo(0, 10);
  });
});

describe('a drag loss', () => {
  const loss = { kind: 'drag', dragFactor: 10, diameter: 0.5 };

  it('is 8 ζ q²/(π² D⁴ ρ)', () => {
    expect(ideal.lossAfter(loss, 50, 500)).toBeCloseTo(
      (8 * 10 * 100 ** 2) / (Math.PI ** 2 * 0.5 ** 4 * 50) / 1e5,
      12,
    );
  });

  it('can be undone from its outlet', () => {
    expect(real.pressureBefore(loss, 50 - real.lossAfter(loss, 50, 2000), 2000)).toBeCloseTo(50, 10);
  });
});

it('shares no code with the solver: the verifier imports only itself and src/network', () => {
  for (const folder of ['verify', 'network'].map((name) => new URL(`../../src/${name}/`, import.meta.url))) {
    for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
      const imports = readFileSync(new URL(file, folder), 'utf8').match(/(?<=from ')[^']+(?=';)/g) ?? [];
      expect(
        imports.filter(
          (path) =>
            !(
              path.startsWith('.') &&
              /\/src\/(verify|network)\//.test(new URL(path, new URL(file, folder)).pathname)
            ),
        ),
        file,
      ).toEqual([]);
    }
  }
});

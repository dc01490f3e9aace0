import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { prepareNetwork, readNetwork, readNomination, validate } from '../../src/index.js';
import { asStoredResult, verifyResult } from '../../src/verify/index.js';
import { examplePaths } from '../support/paths.js';

const paths = examplePaths('millbrook');
const file = (name) => ({ name, bytes: readFileSync(name) });
const network = readNetwork({ net: file(paths.net), cs: file(paths.cs) });

function solved(name, options) {
  const nomination = readNomination(file(`${paths.nominations}/${name}.scn`), network);
  const result = validate(prepareNetwork(network), nomination, options);
  return (forge: (result) => unknown = () => {}) => {
    const copy = structuredClone(result);
    forge(copy);
    const violations = verifyResult(network, nomination, asStoredResult(copy, { file: 'r.json' }));
    return violations.map(({ part, law }) => `${part} ${law}`);
  };
}

const best = solved('winter', { minimize: 'fuel' });
const idealized = solved('winter', { minimize: 'fuel', compressors: 'idealized' });
const relaxed = solved('cold-snap', { relax: true });

it('verifies what was found', () => {
  expect([...best(), ...idealized(), ...relaxed()]).toEqual([]);
});

it.each([
  [
    'reported-value',
    ({ optimum }) => ((optimum.value *= 0.99), (optimum.saving = optimum.first.value - optimum.value)),
  ],
  ['reported-value', ({ optimum }) => ((optimum.first.value += 500), (optimum.saving += 500))],
  ['reported-value', ({ optimum }) => (optimum.saving += 500)],
  ['completeness', ({ optimum }) => optimum.first.operation.arcs.pop()],
  ['completeness', (result) => delete result.operation],
])('refutes a forged optimum by %s (%#)', (law, forge) => {
  expect(best(forge)).toContain(`optimum ${law}`);
});

it('computes no fuel from units that no law has checked', () => {
  const units = [{ id: 'none', flow: 0, inletPressure: 1, outletPressure: 1, speed: 1 }];
  const withUnits = ({ operation }) => operation.arcs.forEach((arc) => (arc.units = units));
  expect(() => [idealized(withUnits), best(withUnits)]).not.toThrow();
});

it.each([
  ['completeness', (limits) => (limits[0].id = 'nowhere')],
  ['completeness', (limits) => limits.push(limits[0])],
  ['reported-value', (limits) => (limits[0].given += 0.1)],
  ['relaxation', (limits) => (limits[0].needed = 0)],
  ['relaxation', (limits) => (limits[0].needed = Infinity)],
  ['relaxation', (limits) => (limits[0].needed = limits[0].given)],
  ['pressure-range', (limits) => (limits[0].needed = (limits[0].needed + limits[0].given) / 2)],
  ['pressure-range', (limits) => limits.shift()],
])('refutes a forged relaxation by %s (%#)', (law, forge) => {
  expect(relaxed(({ relaxation }) => forge(relaxation.limits))).toContain(`relaxation ${law}`);
});

it('names what is malformed', () => {
  expect(() => best(({ optimum }) => delete optimum.first.operation)).toThrow(
    'optimum.first.operation is missing',
  );
  expect(() => relaxed(({ relaxation }) => (relaxation.limits[0].limit = 'flowMax'))).toThrow(
    'limits[0].limit must be pressureMin or pressureMax',
  );
});

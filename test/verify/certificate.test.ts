import { describe, expect, test } from 'vitest';
import { verifyResult } from '../../src/index.js';
import { scaleFlows } from '../../src/network/adjust.js';
import { COMPRESSOR_MODELS, seeds, validateCase } from '../support/grids.js';
import { boosted, handMade } from '../support/hand-made.js';
import { plant, Random } from '../support/planted.js';
import { plantWidely } from '../support/planted/families.js';

const scaled = (given, factor) => ({
  ...given,
  nomination: scaleFlows(given.network, given.nomination, factor),
});
const faults = ({ network, nomination }, result, certificate = result.certificate) =>
  verifyResult(network, nomination, { ...result, certificate }).map(({ message }) => message);

function certify(seed, planted, factor) {
  const given = scaled(planted, factor);
  const result = validateCase(given, {
    compressors: COMPRESSOR_MODELS[seed % 2],
    certify: true,
    timeLimit: 0.5,
  });
  return result.verdict === 'infeasible' ? { seed, planted, given, result } : [];
}

/** Feasible cases with their flows scaled until they fail: by much, and in meshes by a hair. */
const certified = [
  ...seeds(120).flatMap((seed) => {
    const planted = seed % 3 === 0 ? plantWidely(seed) : plant(seed, { nodes: 6 + (seed % 14), slack: 1 });
    return certify(seed, planted, [1.02, 1.2, 0.8, 1.5][(seed >> 1) % 4]);
  }),
  ...seeds(24).flatMap((seed) => {
    const planted = plant(seed, { nodes: 10, slack: 5, loops: 1, supplyRanges: true });
    const { headroom } = validateCase(planted, {
      compressors: COMPRESSOR_MODELS[seed % 2],
      headroom: true,
      timeLimit: 1,
    });
    return headroom ? certify(seed, scaled(planted, headroom.factor), 1.004) : [];
  }),
];
const withCertificate = certified.filter(({ result }) => result.certificate);

/** Every list of steps in a certificate. */
const listsIn = (steps) => [
  steps,
  ...steps.flatMap(([rule, first, second]) =>
    rule === 'assume' ? listsIn(second) : rule === 'cases' ? first.flatMap(([, own]) => listsIn(own)) : [],
  ),
];

describe('a certificate', () => {
  test("is made for the prover's verdicts, with every rule, and is accepted as JSON", () => {
    const messages = certified.flatMap(({ result }) => result.warnings.map(({ message }) => message));
    expect(messages.filter((message) => message.includes('in step'))).toEqual([]);
    expect(withCertificate.length).toBeGreaterThan(70);
    for (const { given, result, seed } of withCertificate)
      expect(faults(given, JSON.parse(JSON.stringify(result))), `seed ${seed}`).toEqual([]);
    const rules = withCertificate.flatMap(({ result }) =>
      listsIn(result.certificate.steps)
        .flat()
        .map(([rule]) => rule),
    );
    expect([...new Set(rules)].sort()).toEqual([
      'arc',
      'assume',
      'balance',
      'cases',
      'comparison',
      'group',
      'join',
      'sum',
    ]);
  });

  test('is accepted for what it shows: also where the limits are tighter still', () => {
    const line = (need) =>
      handMade({ well: [100, 1, 50], town: [-100, need] }, [['pipe', 'main', 'well', 'town']]);
    const result = validateCase(line(49.9), { certify: true });
    expect(faults(line(49.95), result)).toEqual([]);
    expect(faults(line(40), result)).toEqual([expect.stringMatching(/^is not shown to be infeasible: /)]);
  });

  test('never passes for a feasible nomination, however it is changed', () => {
    for (const { planted, result, seed } of withCertificate) {
      const random = new Random(seed);
      expect(faults(planted, result), `seed ${seed}`).toHaveLength(1);
      for (let round = 0; round < 12; round++) {
        const forged = structuredClone(result.certificate);
        for (const steps of listsIn(forged.steps).filter((each) => each.length > 0 && random.chance(0.5))) {
          const at = random.integer(0, steps.length - 1);
          const factor = random.pick([0.5, 0.999, 1.001, 2, -1, 0]);
          const bend = (part) =>
            Array.isArray(part)
              ? part.map(bend)
              : typeof part === 'string'
                ? part.replace(/(?<=[<>]).+/, (value) => `${Number(value) * factor}`)
                : Number.isInteger(part)
                  ? part
                  : part * factor;
          random.pick([
            () => steps.splice(0, at),
            () => steps.splice(at, 1),
            () => (steps[at] = bend(steps[at])),
            () => steps[at][0] === 'cases' && steps[at][1].pop(),
            () => typeof steps[at].at(-1) === 'string' && steps[at].pop(),
          ])();
        }
        expect(faults(planted, result, forged), `seed ${seed}, round ${round}`).toHaveLength(1);
      }
    }
  });

  test('fails without its last step, and without one of its cases', () => {
    for (const { given, result, seed } of withCertificate.filter(
      ({ result }) => result.certificate.steps.length > 0,
    )) {
      const forged = structuredClone(result.certificate);
      forged.steps.splice(1);
      if (result.certificate.steps.length > 20)
        expect(faults(given, result, forged), `seed ${seed}`).toHaveLength(1);
    }
    const result = validateCase(boosted(900), { certify: true });
    const steps = [
      [
        'cases',
        [
          [
            'm0=closed',
            [
              ['arc', 0, 'q0<0'],
              ['balance', 0],
            ],
          ],
        ],
      ],
    ];
    expect(faults(boosted(900), result, { format: 1, sets: [[0]], steps })).toEqual([
      expect.stringContaining('in step 1, a case is missing'),
    ]);
  });

  test.each([
    [{}, 'its format is not 1'],
    [{ format: 1, sets: [[7]], steps: [] }, 'there is no number 7'],
    [{ format: 1, sets: [], steps: [] }, 'it ends without a contradiction'],
    [{ format: 1, sets: [], steps: [['arc', 0, 'p0<NaN']] }, 'in step 1, "p0<NaN" has no number'],
    [{ format: 1, sets: [], steps: [['assume', 'p9<1', []]] }, 'in step 1, "p9<1" is no statement'],
    [{ format: 1, sets: [], steps: [['join', [0]]] }, 'in step 1, arc 0 may have two pressures'],
    [{ format: 1, sets: [], steps: [['sum', [], []]] }, 'in step 1, a contradiction does not follow'],
    [{ format: 1, sets: [], steps: [['trust me']] }, 'in step 1, there is no such rule'],
  ])('that is malformed is refuted with the place and the cause: %j', (certificate, cause) => {
    const result = validateCase(boosted(900));
    expect(faults(boosted(120), result, certificate)).toEqual([`is not shown to be infeasible: ${cause}`]);
  });

  test('that is not made in time leaves the verdict, with a warning', () => {
    const given = handMade({ well: [100, 1, 50], town: [-80] }, [['pipe', 'main', 'well', 'town']]);
    expect(validateCase(given, { certify: true, timeLimit: 0 })).toMatchObject({
      verdict: 'infeasible',
      warnings: [{ code: 'no-certificate' }],
    });
  });
});

import { describe, expect, test } from 'vitest';
import { scaleFlows } from '../../src/network/adjust.js';
import { checkOperation, verifyResult } from '../../src/verify/index.js';
import { seeds, taskOf, validateCase } from '../support/grids.js';
import { plant } from '../support/planted.js';
import { plantWidely } from '../support/planted/families.js';
import { withFittings } from '../support/planted/fittings.js';
import { inScope, isRefuted, RADII, radiusOfLoss } from './support.js';

describe('a planted operation with loss coefficients', () => {
  const cases = seeds(120).map((seed) => withFittings(plantWidely(9000 + seed), seed));

  test('meets the laws, and is lost by no argument', () => {
    cases.forEach((planted, seed) => {
      const task = taskOf(planted, 'idealized');
      expect(checkOperation(task.instance, planted.operation, 'idealized'), `seed ${seed}`).toEqual([]);
      expect(isRefuted(task, 10), `seed ${seed}`).toBe(false);
      const { grid, point } = inScope(task, planted.operation);
      expect(radiusOfLoss(grid, point, RADII, 1e-7), `seed ${seed}`).toBeUndefined();
    });
  });

  test('is found', () => {
    for (const seed of seeds(30)) {
      const planted = withFittings(plant(seed, { jumps: seed % 2 === 0 }), seed);
      expect(validateCase(planted, { compressors: 'idealized' }).verdict, `seed ${seed}`).toBe('feasible');
    }
  });

  test('is refuted with a certificate that holds, where the flows are far greater', () => {
    const certified = seeds(20).filter((seed) => {
      const { network, nomination: planted } = withFittings(plant(seed, { switchShare: 0 }), seed);
      const nomination = scaleFlows(network, planted, 2);
      const result = validateCase({ network, nomination }, { certify: true });
      expect(verifyResult(network, nomination, result), `seed ${seed}`).toEqual([]);
      expect(result.certificate !== undefined, `seed ${seed}`).toBe(result.verdict === 'infeasible');
      return result.certificate;
    });
    expect(certified.length).toBeGreaterThan(10);
  });
});

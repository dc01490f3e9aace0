// No rule may refute a box that holds an operation.

import { expect, test } from 'vitest';
import { range } from '../../src/network/range.js';
import { Conduit } from '../../src/verify/certificate/conduit.js';
import { fit, leastOnPiece } from '../../src/verify/certificate/elements.js';
import { Knowledge, Setting } from '../../src/verify/certificate/knowledge.js';
import { byArc, byBalance, byGroup } from '../../src/verify/certificate/rules.js';
import { seeds, taskOf } from '../support/grids.js';
import { plant, Random } from '../support/planted.js';
import { plantWidely } from '../support/planted/families.js';

test('the laws keep a planted operation in every box around it, and no least sum exceeds its own', () => {
  let sums = 0;
  for (const seed of seeds(60)) {
    const planted = seed % 2 === 0 ? plantWidely(seed) : plant(seed, { slack: 0 });
    const { nodes, arcs } = planted.operation;
    const random = new Random(seed);
    const setting = new Setting(taskOf(planted).instance, true);
    const { gas, elements, ends } = setting;
    const known = Knowledge.given(setting);
    known.decisions.forEach((_, group) => expect(byGroup(known, group), `seed ${seed}`).toBe(false));
    expect(
      byBalance(
        known,
        seeds(nodes.length).filter(() => random.chance(0.5)),
      ),
      `seed ${seed}`,
    ).toBe(false);

    for (const share of [0.3, 0.01, 1e-5]) {
      const around = (value) =>
        range(
          ...[-1, 1].map((side) => value + side * (Math.abs(value) * share * random.between(0.01, 1) + 1e-8)),
        );
      elements.forEach((element, arc) => {
        const [from, to, flow] = [
          nodes[ends.from[arc]].pressure,
          nodes[ends.to[arc]].pressure,
          arcs[arc].flow,
        ];
        const box = { from: around(from), to: around(to), flow: around(flow) };
        const place = `seed ${seed}, arc ${arc}, share ${share}`;
        expect(byArc(known, arc, box), place).toBe(false);

        const law = random.pick([-1, 1]);
        const [byFrom, byTo] = [law, -law].map((each) => each * random.pick([1, 1, 1.01, 0.7]));
        const drive = gas.potential(from) - gas.potential(to);
        const byFlow =
          element instanceof Conduit && flow !== 0 ? (-law * random.between(0, 3) * drive) / flow : 0;
        const least =
          element instanceof Conduit
            ? element.leastSum(box, law, byFrom, byTo, byFlow)
            : Math.min(
                ...element
                  .flatMap((mode) => fit(gas, mode, box) ?? [])
                  .map((piece) => leastOnPiece(gas, piece, byFrom, byTo)),
              );
        if (!Number.isFinite(least)) return;
        sums++;
        expect(least, place).toBeLessThanOrEqual(
          byFrom * gas.potential(from) + byTo * gas.potential(to) + byFlow * flow + 1e-9 * from * from,
        );
      });
    }
  }
  expect(sums).toBeGreaterThan(1500);
});

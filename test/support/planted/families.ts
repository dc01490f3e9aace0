// Planted cases far from GasLib. A seed chooses one trait of each kind.

import { joinInstance } from '../../../src/network/join.js';
import { agaLaw } from '../../../src/physics/gas-laws.js';
import { realLaw } from '../../../src/physics/real-gas.js';
import { checkOperation } from '../../../src/verify/index.js';
import { BLENDS, someGivenLaw } from '../gases.js';
import { taskOf } from '../grids.js';
import { plant } from '../planted.js';
import { Random } from './random.js';

const PRESSURES = {
  '20 to 100 mbar': (random) => ({
    pressure: 1.01325 + random.between(0.02, 0.1),
    flowScale: 10 ** random.between(-4, -2.5),
    lengthScale: 0.01,
  }),
  '1 to 16 bar': (random) => ({
    pressure: random.between(2, 12),
    flowScale: 10 ** random.between(-3, -1),
    lengthScale: 0.1,
  }),
  '30 to 100 bar': (random) => ({ pressure: random.between(45, 70) }),
  '100 to 300 bar': (random) => ({ pressure: random.between(120, 240) }),
};

/** A street grid gets a fiftieth of the heights: a kilometre weighs more than all its pressure. */
const TERRAINS = {
  hills: () => ({}),
  mountains: (random, scale) => ({ relief: scale * random.between(-8, 8), cliffs: random.chance(0.5) }),
  descent: (random, scale) => ({ descent: scale * random.between(1000, 8000), cliffs: random.chance(0.5) }),
};

const far = (wideLimit) => (random) => ({
  wideLimit,
  boundedShare: random.pick([0.02, 0.2, 0.6]),
  boundedFeeds: random.chance(0.7),
});
const LIMITS = {
  touching: (_, pressure) => ({ slack: 0, boundedShare: 1, wideLimit: 4 * pressure }),
  near: (random, pressure) => ({ boundedShare: random.pick([0.2, 0.5]), wideLimit: 2.2 * pressure }),
  '1000 bar': far(1000),
  none: far(Infinity),
};

export const TRAITS = {
  gas: Object.keys(BLENDS),
  law: ['real', 'aga', 'given'],
  pressure: Object.keys(PRESSURES),
  terrain: Object.keys(TERRAINS),
  limits: Object.keys(LIMITS),
};

/** `gasLaw` is the option under which the operation meets the laws, to a hundred-thousandth of the tolerances. */
export function plantWidely(seed: number, chosen = {}) {
  const random = new Random(seed);
  const drawn = Object.entries(TRAITS).map(([kind, names]) => [kind, random.pick(names)]);
  const traits = { ...Object.fromEntries(drawn), ...chosen };
  // Some draws reach pressures at which the gas law has no density, or no pipe fits.
  for (let attempt = 0; attempt < 200; attempt++) {
    const planted = plantOnce(random, traits);
    if (isExact(planted)) return { ...planted, traits };
  }
  throw new Error(`No operation can be planted for ${JSON.stringify(traits)}`);
}

function plantOnce(random: Random, { gas, law, pressure, terrain, limits }) {
  const seed = random.integer(0, 1e9);
  const scale = PRESSURES[pressure](random);
  const heights = scale.pressure < 1.2 ? 0.02 : 1;
  const options = {
    nodes: random.pick([3, 5, 9, 14, 24]),
    slack: random.pick([0, 0, 0.01, 2]),
    loops: random.pick([0, 0.5, 0.5, 1]),
    switchShare: random.pick([0, 0.1, 0.3]),
    supplyRanges: random.chance(0.15),
    jumps: random.chance(0.5),
    blend: BLENDS[gas](random),
    relief: heights,
    ...scale,
    ...TERRAINS[terrain](random, heights),
    ...LIMITS[limits](random, scale.pressure),
  };
  const under = (lawOf) => ({ ...plant(seed, { ...options, lawOf }), gasLaw: law });
  if (law === 'aga') return under(agaLaw);
  if (law === 'given') {
    const given = someGivenLaw(random);
    const planted = under(() => ({ law, ...given }));
    return { ...planted, nomination: { ...planted.nomination, gasLaw: given } };
  }
  // The law `real` is fitted up to the highest limit, which may follow the planted pressures.
  for (let highest = options.wideLimit, round = 0; ; round++) {
    const planted = under((properties) => realLaw(properties, highest));
    const reached = Math.max(...joinInstance(planted.network, planted.nomination).pressureUpper);
    if (reached === highest || Math.abs(reached - highest) < 1e-10 || round === 6) return planted;
    highest = reached;
  }
}

function isExact(planted): boolean {
  const { network, operation } = planted;
  const isSound = ({ length = 0, loss, inletLoss, outletLoss }) =>
    length >= 0 && [loss, inletLoss, outletLoss].every((each) => !(each?.pressureLoss < 0));
  if (
    !operation.nodes.every(({ pressure }) => pressure > 0.5 && pressure < 400) ||
    !network.arcs.every(isSound)
  )
    return false;
  const { instance } = taskOf(planted);
  const { pressure, flow } = instance.tolerances;
  const tolerances = { pressure: 1e-5 * pressure, flow: 1e-5 * flow };
  return checkOperation({ ...instance, tolerances }, operation, 'detailed').length === 0;
}

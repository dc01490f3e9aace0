import { joinInstance } from '../../../src/network/join.js';
import { colebrook, GasLaws } from '../../../src/verify/laws.js';
import { taskOf } from '../grids.js';
import { Random } from './random.js';

/** The same case, with some or all of most pipes' length traded for a loss coefficient that loses as much. */
export function withFittings(planted, seed: number) {
  const random = new Random(seed);
  const { network, nomination, operation } = planted;
  const laws = new GasLaws(joinInstance(network, nomination).gas, taskOf(planted).instance.gasLaw);
  const height = new Map(network.nodes.map((node) => [node.id, node.height]));
  const pressure = new Map(operation.nodes.map((node) => [node.id, node.pressure]));
  const arcs = network.arcs.map((arc, at) => {
    if (arc.kind !== 'pipe' || random.chance(0.2)) return arc;
    const { flow } = operation.arcs[at];
    if (flow === 0) return { ...arc, lossCoefficient: random.between(0, 50) };
    const reynoldsAt = (size) => (4 * laws.massFlow(size)) / (Math.PI * arc.diameter * laws.law.viscosity);
    const critical = 2320 / reynoldsAt(1);
    const reynolds = reynoldsAt(Math.abs(flow));
    let friction = reynolds <= 2320 ? 64 / reynolds : colebrook(reynolds, arc.roughness / arc.diameter);
    if (Math.abs(Math.abs(flow) - critical) <= 1e-5) {
      // In the jump, only the pressures tell λ.
      const rise = height.get(arc.to) - height.get(arc.from);
      const gap = (lossCoefficient) =>
        laws.pipeGap(
          { ...arc, length: 0, lossCoefficient },
          rise,
          pressure.get(arc.from),
          pressure.get(arc.to),
          Math.sign(flow) * critical,
        );
      friction = (1e6 * gap(0) * arc.diameter) / (gap(0) - gap(1e6)) / arc.length;
      return traded(arc, 0.9 * random.next(), friction);
    }
    return traded(arc, random.pick([1, 0.999, random.next(), random.next()]), friction);
  });
  return { ...planted, network: { ...network, arcs } };
}

const traded = (pipe, share: number, friction: number) => ({
  ...pipe,
  length: (1 - share) * pipe.length,
  lossCoefficient: (share * friction * pipe.length) / pipe.diameter,
});

// Conditional models of the kinds that Rico-Ramírez and Westerberg report on. Each comes with a check of its
// solution that does not use the solver.

import { Model, sum } from '../../src/solver/index.js';

function finished(model: Model, holds: (x: Float64Array) => boolean) {
  return { ...model.compile(), holds };
}

const near = (value: number, wanted: number) => Math.abs(value - wanted) < 1e-5;

/** Gas leaves a tank at 5 bar through a nozzle: at the pressure outside, or at the speed of sound above it. */
export function flowTransition(outside: number) {
  const [tank, kappa] = [5, 1.3];
  const exitPressure = (mach: number) => tank * (1 + ((kappa - 1) / 2) * mach ** 2) ** (kappa / (1 - kappa));
  const model = new Model();
  const mach = model.variable({ start: 0.5 });
  const pressure = model.variable({ start: 4 });
  const heating = mach
    .times(mach)
    .times((kappa - 1) / 2)
    .plus(1);
  model.equate(pressure.times(heating.pow(kappa / (kappa - 1))), tank);
  model.complement(mach.negated().plus(1), pressure.minus(outside));
  return finished(model, ([m, p]) => near(p, Math.max(outside, exitPressure(1))) && near(p, exitPressure(m)));
}

/** A ladder of pipes between two heads. Every rung has a check valve, and they point up and down in turn. */
export function checkValves(rungs: number) {
  const model = new Model();
  const heads = [0, 1].map(() => Array.from({ length: rungs }, () => model.variable({ start: 5 })));
  const inflows = heads.map((rail) => rail.map(() => []));
  const loss = (flow, resistance: number) =>
    flow.times(flow.times(flow).plus(0.01).pow(0.5)).times(resistance);
  const valves = heads[0].map((_, at) => {
    const [from, to] = [at % 2, 1 - (at % 2)];
    const flow = model.variable({ start: 1 });
    model.complement(flow, loss(flow, 2).minus(heads[from][at].minus(heads[to][at])));
    inflows[from][at].push(flow.negated());
    inflows[to][at].push(flow);
    return { from: from * rungs + at, to: to * rungs + at, flow: 2 * rungs + at };
  });
  heads.forEach((rail, side) => {
    rail.forEach((head, at) => {
      const flow = model.variable({ start: 1 });
      model.equate(
        loss(flow, 0.1 + 0.05 * ((at + side) % 3)),
        head.negated().plus(rail[at - 1] ?? 10 - side),
      );
      inflows[side][at].push(flow);
      inflows[side][at - 1]?.push(flow.negated());
    });
    inflows[side].forEach((flows, at) => model.equate(sum(flows), 0.2 + 0.3 * ((at * (side + 2)) % 3)));
  });
  return finished(model, (x) => {
    const drops = valves.map(({ from, to }) => x[from] - x[to]);
    const obeys = valves.every(({ flow }, at) =>
      near(2 * x[flow] * Math.hypot(x[flow], 0.1), Math.max(drops[at], 0)),
    );
    return obeys && drops.some((drop) => drop < 0) && drops.some((drop) => drop > 0);
  });
}

/** Three components at a pressure: all liquid, all vapour, or both at Rachford and Rice's share. */
export function flash(pressure: number) {
  const feed = [0.3, 0.45, 0.25];
  const ratios = [9, 2.5, 0.8].map((vapourPressure) => vapourPressure / pressure);
  const gap = (share: number) =>
    feed.reduce((total, z, at) => total + (z * (ratios[at] - 1)) / (1 + share * (ratios[at] - 1)), 0);
  const model = new Model();
  const [vapour, liquid, noVapour, noLiquid] = [0, 1, 2, 3].map(() => model.variable({ start: 0.5 }));
  const fractions = feed.map((z, at) => {
    const inLiquid = model.variable({ start: z });
    model.equate(inLiquid.times(liquid.plus(vapour.times(ratios[at]))), z);
    return inLiquid.times(ratios[at] - 1);
  });
  model.equate(vapour.plus(liquid), 1);
  model.equate(sum(fractions), noLiquid.minus(noVapour));
  model.complement(vapour, noVapour);
  model.complement(liquid, noLiquid);
  return finished(model, ([share]) =>
    gap(0) < 0 ? near(share, 0) : gap(1) > 0 ? near(share, 1) : near(gap(share), 0),
  );
}

export const CONDITIONAL_PROBLEMS = {
  'Flow transition, subsonic': () => flowTransition(4),
  'Flow transition, sonic': () => flowTransition(1),
  'Pipes with 12 check valves': () => checkValves(12),
  'Flash, vapour': () => flash(1),
  'Flash, two phases': () => flash(2.5),
  'Flash, liquid': () => flash(6),
};

export const VARIANTS = {
  Wang: { mehrotra: false },
  '+ Mehrotra': { mehrotra: true },
  '+ Gondzio': { mehrotra: false, gondzio: true },
  '+ both': { mehrotra: true, gondzio: true },
  Newton: { method: 'newton' },
};

import { monomial } from '../../model/algebra/formulas.js';
import type { Quantity, Term } from '../../model/algebra/terms.js';
import { linear, scaled } from '../../model/algebra/terms.js';
import type { ModelContext } from '../../model/context.js';
import { compressibilityAt, headTerms } from '../../model/machines.js';
import { StationInterior } from '../../model/station.js';
import type { CompressorStation } from '../../network/network.js';
import { ANY, ZERO } from '../../network/range.js';
import { describeLoss } from '../../physics/drag.js';

/** The price of all fuel at the start. It is below that of missing a law by one bar, which must not pay. */
const FUEL_COST = 5;

/** Prices the fuel of the stations that are settled to be active. `typical` is in kW. */
export function addFuelCost(
  context: ModelContext,
  stations: ReadonlyMap<string, CompressorStation>,
  typical: number,
): void {
  const { builder, grid } = context;
  const named = (terms: Term[], scale: number): Quantity => {
    const quantity = builder.variable(ANY, builder.sumAtStart(terms), scale);
    builder.row(scaled(1 / scale, [...terms, linear(-1, quantity)]), ZERO);
    return quantity;
  };
  const price = (terms: Term[]) => builder.addCost(named(terms, typical / 50), FUEL_COST / typical);

  for (const { unit, power } of context.running) {
    const [, slope = 1, bend = 0] = unit.drive.energyRateFunction;
    const shaft = named([power], typical / 100);
    price([linear(slope, shaft), monomial(bend, [shaft, 2])]);
  }
  grid.arcs.forEach((arc, index) => {
    const station = stations.get(arc.id);
    if (!station || arc.kind !== 'switch' || arc.modes.length > 1) return;
    if (arc.modes[0].state !== 'active' || arc.modes[0].interior?.configuration) return;
    const [inletLoss, outletLoss] = [station.inletLoss, station.outletLoss].map((loss) =>
      describeLoss(grid.gas, loss),
    );
    const split = context.violations.split.bind(context.violations);
    const { inlet, outlet, lossRows } = new StationInterior(
      context,
      arc,
      index,
      { inletLoss, outletLoss },
      split,
    );
    context.violations.require(arc.id, lossRows);
    const head = named(headTerms(grid.gas, compressibilityAt(context, inlet), inlet, outlet), 1);
    price([monomial(grid.gas.massPerFlow, [context.flows[index], 1], [head, 1])]);
  });
}

import type { Grid, GridGroup } from '../../grid/grid.js';
import { demandedFlow, modeMeets } from '../../grid/modes.js';
import { ANY, intersect, ZERO, type Range } from '../../network/range.js';
import type { Box } from '../box.js';
import { optionsOf, type Choice, type Variables } from '../variables.js';
import type { BoxLaw } from './law.js';

/** What each decision of a group asks of one arc. */
interface Demand {
  flow: number;
  modes: Choice;
  /** By decision, then by mode. */
  permits: boolean[][];
  /** By decision. */
  directions: Range[];
}

/** One decision of a group holds: each needs a mode on its arcs, and each mode a decision that permits it. */
export class Deciding implements BoxLaw {
  readonly variables: number[];
  readonly demands: Demand[];
  readonly cost: number;

  constructor(
    grid: Grid,
    variables: Variables,
    readonly choice: Choice,
  ) {
    const group = grid.groups[choice.owner];
    this.demands = demandsOf(grid, variables, group);
    this.variables = optionsOf(choice);
    for (const { flow, modes } of this.demands) this.variables.push(flow, ...optionsOf(modes));
    this.cost = 1 + (this.demands.length * choice.count) / 8;
  }

  revise(box: Box): void {
    const { first, count } = this.choice;
    const open: number[] = [];
    for (let decision = 0; decision < count; decision++) {
      if (!box.isOpen(first + decision)) continue;
      if (this.demands.every((demand) => canMeet(box, demand, decision))) open.push(decision);
      else box.ruleOut(first + decision);
    }
    if (open.length === 0) return box.fail();

    for (const { flow, modes, permits, directions } of this.demands) {
      for (let mode = 0; mode < modes.count; mode++) {
        if (!open.some((decision) => permits[decision][mode])) box.ruleOut(modes.first + mode);
      }
      let least = Infinity;
      let most = -Infinity;
      for (const decision of open) {
        least = Math.min(least, directions[decision].lower);
        most = Math.max(most, directions[decision].upper);
      }
      box.narrow(flow, least, most);
    }
  }
}

function canMeet(box: Box, { flow, modes, permits, directions }: Demand, decision: number): boolean {
  const direction = directions[decision];
  if (direction.lower > box.upper[flow] || direction.upper < box.lower[flow]) return false;
  for (let mode = 0; mode < modes.count; mode++) {
    if (permits[decision][mode] && box.isOpen(modes.first + mode)) return true;
  }
  return false;
}

function demandsOf(grid: Grid, variables: Variables, { decisions }: GridGroup): Demand[] {
  const demands = new Map<number, Demand>();
  decisions.forEach((decision, at) => {
    for (const { arc, setting } of decision.demands) {
      const switched = grid.arcs[arc];
      if (switched.kind !== 'switch') continue;
      let demand = demands.get(arc);
      if (!demand) {
        const anyMode = switched.modes.map(() => true);
        demand = {
          flow: variables.flow(arc),
          modes: variables.modes[arc]!,
          permits: decisions.map(() => anyMode),
          directions: decisions.map(() => ANY),
        };
        demands.set(arc, demand);
      }
      const permitted = demand.permits[at];
      demand.permits[at] = switched.modes.map((mode, index) => permitted[index] && modeMeets(mode, setting));
      // A closed arc carries nothing, which narrows the hull of the directions.
      const direction = setting.open ? demandedFlow(setting) : ZERO;
      demand.directions[at] = intersect(demand.directions[at], direction);
    }
  });
  return [...demands.values()];
}

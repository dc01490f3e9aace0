import { emptyPoint, type GridPoint } from '../../grid/grid.js';
import { clamp, distance } from '../../network/range.js';
import { Conduit } from '../laws/conduit.js';
import type { Deciding } from '../laws/deciding.js';
import type { Propagator } from '../propagator.js';
import type { Relaxation } from '../relaxation/relaxation.js';
import type { Choice } from '../variables.js';
import { conduitMiss, FLOW_PER_BAR, modeMiss } from './misses.js';

/** The relaxation's point, and by how much, in about bar, it misses each law. */
export class RelaxedPoint {
  /** Pressures, then flows. */
  readonly point: Float64Array;
  /** By arc; for a switch, of its nearest mode. */
  readonly arcMisses: Float64Array;
  /** By variable, for the options; Infinity where they are ruled out. */
  readonly optionMisses: Float64Array;
  readonly worstMiss: number;

  constructor(
    private readonly propagator: Propagator,
    relaxation: Relaxation,
  ) {
    const { box, variables, laws, meter } = propagator;
    this.point = relaxation.simplex.point.map((_, variable) => relaxation.value(variable));
    this.optionMisses = new Float64Array(variables.count).fill(Infinity);
    this.arcMisses = Float64Array.from(laws.arcs, (law) => {
      if (!law) return 0;
      if (law instanceof Conduit) return conduitMiss(law, this.point);
      law.cost = 0;
      for (const option of box.openOptions(law.choice)) {
        this.optionMisses[option] = modeMiss(law, law.modeOf(option), this.point);
      }
      meter.work += law.cost;
      return this.missOf(law.choice);
    });
    for (const law of laws.groups) {
      for (const option of box.openOptions(law.choice)) {
        this.optionMisses[option] = this.decisionMiss(law, option - law.choice.first);
      }
    }
    const groupMisses = variables.decisions.map((choice) => this.missOf(choice));
    this.worstMiss = [...this.arcMisses, ...groupMisses].reduce((a, b) => Math.max(a, b), 0);
    meter.work += 4 * this.point.length;
  }

  missOf({ first, count }: Choice): number {
    return Math.min(...this.optionMisses.subarray(first, first + count));
  }

  /** The open options, the nearest first. */
  ranked(choice: Choice): number[] {
    return this.propagator.box
      .openOptions(choice)
      .sort((a, b) => this.optionMisses[a] - this.optionMisses[b]);
  }

  private decisionMiss({ demands }: Deciding, decision: number): number {
    return demands.reduce((sum, { flow, modes, permits, directions }) => {
      const misses = permits[decision].map((isPermitted, mode) =>
        isPermitted ? this.optionMisses[modes.first + mode] : Infinity,
      );
      return sum + Math.min(...misses) + distance(this.point[flow], directions[decision]) / FLOW_PER_BAR;
    }, 0);
  }

  /** Tells one switching from another. */
  switching(): string {
    return this.propagator.variables.choices.map((choice) => this.ranked(choice)[0] - choice.first).join('');
  }

  /** The point with the nearest decisions, and the nearest modes that these permit. */
  nearestOperation(): GridPoint {
    const { grid, laws, variables } = this.propagator;
    const operation = emptyPoint(grid);
    operation.pressure.set(this.point.subarray(0, variables.firstFlow));
    operation.flow.set(this.point.subarray(variables.firstFlow));
    const forbidden = new Set<number>();
    for (const { choice, demands } of laws.groups) {
      const decision = this.ranked(choice)[0] - choice.first;
      const group = grid.groups[choice.owner];
      operation.decisions.set(group.id, group.decisions[decision].id);
      for (const { modes, permits } of demands) {
        permits[decision].forEach((isPermitted, mode) => isPermitted || forbidden.add(modes.first + mode));
      }
    }
    grid.arcs.forEach((arc, at) => {
      operation.supply[arc.from] += operation.flow[at];
      operation.supply[arc.to] -= operation.flow[at];
      if (arc.kind !== 'switch') return;
      const choice = variables.modes[at]!;
      const options = this.ranked(choice);
      operation.modes[at] =
        arc.modes[(options.find((option) => !forbidden.has(option)) ?? options[0]) - choice.first];
    });
    grid.nodes.forEach(
      ({ supply }, node) => (operation.supply[node] = clamp(operation.supply[node], supply)),
    );
    return operation;
  }
}

import type { Grid } from '../grid/grid.js';

/** A run of 0/1 variables of which exactly one is 1: a switch's modes, or a group's decisions. */
export interface Choice {
  kind: 'modes' | 'decisions';
  /** Indexes the grid's arcs or groups. */
  owner: number;
  first: number;
  count: number;
}

/** Numbers a grid's unknowns: pressures (as the nodes), flows, then the options of all choices. */
export class Variables {
  readonly firstFlow: number;
  readonly firstOption: number;
  readonly count: number;
  /** By arc; undefined for pipes and drags. */
  readonly modes: (Choice | undefined)[];
  /** By group. */
  readonly decisions: Choice[];
  /** Decisions first. */
  readonly choices: Choice[];

  constructor({ nodes, arcs, groups }: Grid) {
    this.firstFlow = nodes.length;
    this.firstOption = nodes.length + arcs.length;
    let next = this.firstOption;
    const choice = (kind: Choice['kind'], owner: number, count: number): Choice => {
      next += count;
      return { kind, owner, first: next - count, count };
    };
    this.decisions = groups.map((group, at) => choice('decisions', at, group.decisions.length));
    this.modes = arcs.map((arc, at) =>
      arc.kind === 'switch' ? choice('modes', at, arc.modes.length) : undefined,
    );
    this.choices = [...this.decisions, ...this.modes.filter((modes) => modes !== undefined)];
    this.count = next;
  }

  flow(arc: number): number {
    return this.firstFlow + arc;
  }
}

export function optionsOf({ first, count }: Choice): number[] {
  const options = [];
  for (let option = first; option < first + count; option++) options.push(option);
  return options;
}

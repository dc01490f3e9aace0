import type { Grid } from '../../grid/grid.js';
import { optionsOf, Variables, type Choice } from '../variables.js';
import { lowerOf, upperOf, type Bound } from './argument.js';

/** The unreduced grid of a proof that keeps a journal. Smaller grids share its ids and its very modes. */
export class Whole {
  readonly variables: Variables;
  readonly nodes: Map<string, number>;
  readonly arcs: Map<string, number>;

  constructor(
    readonly grid: Grid,
    /** False: bounds that only make a linear inequality a little tighter do not count as needed. */
    readonly isStrict: boolean,
  ) {
    this.variables = new Variables(grid);
    this.nodes = new Map(grid.nodes.map(({ id }, at) => [id, at]));
    this.arcs = new Map(grid.arcs.map(({ id }, at) => [id, at]));
  }

  choiceOf(option: number): Choice {
    return this.variables.choices.find(({ first, count }) => option >= first && option < first + count)!;
  }

  /** The bounds that say that an option is the one. */
  rivalsOf(option: number): Bound[] {
    return optionsOf(this.choiceOf(option)).flatMap((each) => (each === option ? [] : upperOf(each)));
  }

  /** The option of a group's decision. */
  decision(group: string, decision: string): number {
    const at = this.grid.groups.findIndex(({ id }) => id === group);
    return (
      this.variables.decisions[at].first +
      this.grid.groups[at].decisions.findIndex(({ id }) => id === decision)
    );
  }

  /** Both bounds on the flow of each arc of a grid that a smaller one lacks, and that ends in it. */
  flowsLeftOut(grid: Grid, smaller: Grid, touches: (node: number) => boolean): Bound[] {
    const kept = new Set(smaller.arcs.map(({ id }) => id));
    const flows = grid.arcs.flatMap(({ id, from, to }) =>
      kept.has(id) || !(touches(from) || touches(to)) ? [] : this.variables.flow(this.arcs.get(id)!),
    );
    return flows.flatMap((flow) => [lowerOf(flow), upperOf(flow)]);
  }
}

/** What the variables of a smaller grid are called in the whole. */
export class Names {
  private readonly wholeOf: Int32Array;

  constructor(
    readonly whole: Whole,
    private readonly grid: Grid,
    private readonly variables: Variables,
  ) {
    const wholeOf = (this.wholeOf = new Int32Array(variables.count));
    grid.nodes.forEach(({ id }, node) => (wholeOf[node] = whole.nodes.get(id)!));
    grid.arcs.forEach((arc, at) => {
      const index = whole.arcs.get(arc.id)!;
      const given = whole.grid.arcs[index];
      wholeOf[variables.flow(at)] = whole.variables.flow(index);
      if (arc.kind !== 'switch' || given.kind !== 'switch') return;
      const [first, wholeFirst] = [variables.modes[at]!.first, whole.variables.modes[index]!.first];
      arc.modes.forEach((mode, option) => (wholeOf[first + option] = wholeFirst + given.modes.indexOf(mode)));
    });
    grid.groups.forEach((group, at) =>
      group.decisions.forEach(
        ({ id }, option) => (wholeOf[variables.decisions[at].first + option] = whole.decision(group.id, id)),
      ),
    );
  }

  of(variable: number): number {
    return this.wholeOf[variable];
  }

  lower(variable: number): Bound {
    return lowerOf(this.wholeOf[variable]);
  }

  upper(variable: number): Bound {
    return upperOf(this.wholeOf[variable]);
  }

  arcOfFlow(flow: number): number {
    return this.wholeOf[flow] - this.whole.variables.firstFlow;
  }

  group({ owner }: Choice): number {
    return this.whole.grid.groups.findIndex(({ id }) => id === this.grid.groups[owner].id);
  }

  /** That all options of a choice but these are ruled out, also those that the smaller grid never had. */
  allBut(choice: Choice, open: readonly number[]): Bound[] {
    const { modes, decisions } = this.whole.variables;
    const own =
      choice.kind === 'modes'
        ? modes[this.arcOfFlow(this.variables.flow(choice.owner))]!
        : decisions[this.group(choice)];
    return optionsOf(own).flatMap((option) =>
      open.some((each) => this.wholeOf[each] === option) ? [] : upperOf(option),
    );
  }
}

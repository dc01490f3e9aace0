import { buildGrid } from '../../grid/build-grid.js';
import { emptyPoint, type Grid, type GridPoint } from '../../grid/grid.js';
import { flowScaleFor } from '../../model/gas-model.js';
import { cellsOf, instanceInCells, operationInCells, type Cells } from '../../network/cells.js';
import type { Day } from '../../network/day.js';
import { joinDay, type Joined, type JoinedDay } from '../../network/join-day.js';
import { inNetworkOrder } from '../../network/like.js';
import type { Network } from '../../network/network.js';
import { clamp } from '../../network/range.js';
import type { CompressorModel, GasLaw, Operation } from '../../network/result.js';
import type { Warning } from '../../network/warning.js';
import { chooseGasLaw, type GasLawName } from '../../physics/gas-laws.js';
import { PackFormula } from '../../physics/line-pack.js';
import type { Task } from '../../search/task.js';

/** One day on one network. Its tasks are on the network of cells, and in bar and 1000 m³/h. */
export class DayTask {
  readonly joined: JoinedDay;
  readonly cells: Cells;
  readonly gasLaw: GasLaw;
  readonly warnings: Warning[];
  readonly periods: (Task & { minutes: number })[];
  readonly start: Task;
  /** The start that the day gives, in cells. */
  readonly given?: Operation;
  /** The greatest flow that must enter or leave in any period. */
  readonly peakFlow: number;
  readonly flowScale: number;
  readonly pack: PackFormula;

  constructor(
    readonly network: Network,
    readonly day: Day,
    readonly compressors: CompressorModel,
    law: GasLawName = 'auto',
  ) {
    const joined = (this.joined = joinDay(network, day));
    this.cells = cellsOf(network);
    const { gasLaw, warnings } = chooseGasLaw(joined.mean.instance, joined.mean.nomination, law);
    this.gasLaw = gasLaw;
    const byCode = new Map(
      joined.periods.flatMap(({ instance }) => instance.warnings).map((each) => [each.code, each]),
    );
    this.warnings = [...byCode.values(), ...warnings];
    const gasOf = ({ nomination }: Joined) =>
      JSON.stringify([nomination.gasLaw, nomination.nodes.flatMap(({ gas }) => gas ?? [])]);
    if (joined.periods.some((period) => gasOf(period) !== gasOf(joined.start)))
      this.warnings.push({
        code: 'value-ignored',
        message: "A day has one gas, so only the first period's gas properties are used.",
      });

    this.periods = joined.periods.map((period) => ({ ...this.taskOf(period), minutes: period.minutes }));
    this.start = this.taskOf(joined.start);
    this.given = day.start && operationInCells(network, inNetworkOrder(network, day.start));
    const forced = ({ nodes }: Grid, sign: number) =>
      nodes.reduce((sum, { supply }) => sum + Math.max(sign * clamp(0, supply), 0), 0);
    this.peakFlow = this.periods.reduce(
      (most, { grid }) => Math.max(most, forced(grid, 1), forced(grid, -1)),
      0,
    );
    this.flowScale = flowScaleFor(this.peakFlow);
    this.pack = new PackFormula(this.start.grid.gas);
  }

  taskOf({ instance: whole, nomination }: Joined): Task {
    const instance = { ...instanceInCells(whole, nomination), gasLaw: this.gasLaw };
    return {
      nomination,
      instance,
      compressors: this.compressors,
      grid: buildGrid(instance, this.compressors),
      options: {},
    };
  }

  /** The given start as a point without modes. */
  givenPoint(): GridPoint | undefined {
    if (!this.given) return undefined;
    const point = emptyPoint(this.start.grid);
    point.pressure.set(this.given.nodes.map(({ pressure }) => pressure));
    point.flow.set(this.given.arcs.map(({ flow }) => flow));
    return point;
  }

  /** By node, in 1000 m³. */
  packAt({ pressure }: Pick<GridPoint, 'pressure'>): Float64Array {
    return this.cells.volumes.map((volume, node) => volume * this.pack.at(pressure[node]));
  }
}

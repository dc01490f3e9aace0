import { layoutOf, buildGrid } from '../grid/build-grid.js';
import type { Grid } from '../grid/grid.js';
import type { Instance } from '../network/instance.js';
import { joinInstance } from '../network/join.js';
import type { GasProperties, Network } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import type { GasLaw, CompressorModel } from '../network/result.js';
import { chooseGasLaw, type GasLawName } from '../physics/gas-laws.js';
import type { SearchOptions } from './tree.js';

export interface PreparedNetwork {
  readonly network: Network;
}

/** Does what depends on the network alone. The network must not change afterwards. */
export function prepareNetwork(network: Network): PreparedNetwork {
  layoutOf(network);
  return { network };
}

/** One nomination on one network, with the settings of its validation. */
export interface Task {
  nomination: Nomination;
  instance: Instance & { gasLaw: GasLaw };
  compressors: CompressorModel;
  /** Unreduced. */
  grid: Grid;
  options: SearchOptions;
}

export function createTask(
  network: Network,
  nomination: Nomination,
  compressors: CompressorModel,
  options: SearchOptions = {},
  law: GasLawName = 'auto',
): Task {
  const joined = joinInstance(network, nomination);
  const { gasLaw, warnings } = chooseGasLaw(joined, nomination, law);
  const instance = { ...joined, gasLaw, warnings: [...joined.warnings, ...warnings] };
  return { nomination, instance, compressors, grid: buildGrid(instance, compressors), options };
}

/** The same task for another nomination. It keeps the very same `real` law, as long as that fits the mixture. */
export function withNomination(task: Task, nomination: Nomination): Task {
  const { network, gasLaw } = task.instance;
  const other = createTask(network, nomination, task.compressors, task.options, gasLaw.law);
  if (gasLaw.law !== 'real' || !isAlike(task.instance.gas, other.instance.gas)) return other;
  const instance = { ...other.instance, gasLaw };
  return { ...other, instance, grid: buildGrid(instance, task.compressors) };
}

/** The gas law of a task that was derived from another, where the other's result would not tell it. */
export function ownGas({ instance: { gasLaw } }: Task, base: Task): { gas?: GasLaw } {
  return gasLaw.law === 'real' && gasLaw !== base.instance.gasLaw ? { gas: gasLaw } : {};
}

/** z then differs by less than the law's own error. */
function isAlike(one: GasProperties, other: GasProperties): boolean {
  return (Object.keys(one) as (keyof GasProperties)[]).every(
    (name) => Math.abs(one[name] / other[name] - 1) < 0.002,
  );
}

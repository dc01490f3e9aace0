import { layoutOf, buildGrid } from '../grid/build-grid.js';
import type { Grid } from '../grid/grid.js';
import type { Instance } from '../network/instance.js';
import { joinInstance } from '../network/join.js';
import type { Network } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import type { CompressorModel } from '../network/result.js';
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
  instance: Instance;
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
): Task {
  const instance = joinInstance(network, nomination);
  return { nomination, instance, compressors, grid: buildGrid(instance, compressors), options };
}

/** The same task for another nomination. */
export function withNomination({ instance, compressors, options }: Task, nomination: Nomination): Task {
  return createTask(instance.network, nomination, compressors, options);
}

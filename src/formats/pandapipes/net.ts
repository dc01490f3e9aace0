// A network as pandapipes' `to_json` saves it. Its stored results are never read.

import type { Network } from '../../network/network.js';
import type { ErrorList } from '../error-list.js';
import { stemOf } from '../input-file.js';
import type { XmlLimits } from '../limits.js';
import type { TextFile } from '../text.js';
import type { WarningList } from '../warnings.js';
import { readBranches } from './branches.js';
import { SavedNet } from './document.js';
import { fluidAt, gasPropertiesOf } from './fluid.js';
import { Junctions, type Junction } from './junctions.js';
import { nodeOf, ownNomination } from './own.js';
import type { Branch } from './pipes.js';
import { suppliedThrough } from './supply.js';
import { checkOptions, checkTables } from './unsupported.js';

/** In K: worth about 0.2 % of a pressure drop. */
const NOTABLE_SPREAD = 0.5;
/** What pandapipes calls a network that has no name. */
const UNNAMED = 'net';

export function readPandapipes(
  file: TextFile,
  limits: Partial<XmlLimits>,
  warnings: WarningList,
  errors: ErrorList,
): Pick<Network, 'title' | 'nodes' | 'arcs' | 'own'> {
  const net = new SavedNet(file, limits, warnings, errors);
  const properties = errors.attempt(() => gasPropertiesOf(net)) ?? {};
  checkTables(net);
  checkOptions(net);
  const saved = new Junctions(net);
  const read = readBranches(net, saved);
  errors.stopIfAny();

  const connected = suppliedThrough(saved.all, read);
  if (connected.size === 0)
    throw net.error('ext_grid', 'missing-value', 'no external grid in service holds a pressure');
  const junctions = [...connected];
  const branches = read.filter(({ from }) => connected.has(from));
  const open = branches.filter(({ setting }) => setting?.state !== 'closed');
  const supplied = open.length < branches.length ? suppliedThrough(saved.all, open) : connected;
  for (const junction of saved.all)
    warnOf(junction, connected.has(junction), supplied.has(junction), warnings);
  for (const { arc } of branches) {
    if (arc.kind === 'compressorStation')
      warnings.add(
        'limit-not-enforced',
        'a simulation holds pressure_ratio, but a validation may choose any',
        arc.id,
      );
  }

  const fluid = fluidAt(net, properties, gasTemperature(junctions, branches, warnings));
  const { name } = net.entries;
  return {
    title: typeof name === 'string' && name !== UNNAMED ? name : '',
    nodes: junctions.map((junction) => nodeOf(junction, fluid)),
    arcs: branches.map(({ arc }) => arc),
    own: ownNomination(stemOf(file.name), junctions, branches, supplied, fluid),
  };
}

function warnOf(junction: Junction, isConnected: boolean, isSupplied: boolean, warnings: WarningList): void {
  const { id, inService, load, pressure } = junction;
  if (isSupplied && !inService)
    warnings.add(
      'value-ignored',
      'junctions out of service are used, since their branches are in service',
      id,
    );
  if (pressure !== undefined && load)
    warnings.add(
      'value-ignored',
      "an external grid's flow is net of the sinks and sources at its junction",
      id,
    );
  if (isSupplied || !inService) return;
  if (load)
    warnings.add(
      'junction-cut-off',
      'sinks and sources that no external grid reaches are not served, and count in no verdict',
      id,
    );
  else if (!isConnected)
    warnings.add('junction-cut-off', 'junctions that no external grid reaches are left out', id);
}

/** The mean over the pipes' length. pandapipes takes each pipe at the mean of its two junctions. */
function gasTemperature(
  junctions: readonly Junction[],
  branches: readonly Branch[],
  warnings: WarningList,
): number {
  let [coldest, warmest, length, sum] = [Infinity, 0, 0, 0];
  for (const { temperature } of junctions) {
    coldest = Math.min(coldest, temperature);
    warmest = Math.max(warmest, temperature);
  }
  if (coldest === warmest) return coldest;
  for (const { arc, from, to } of branches) {
    if (arc.kind !== 'pipe') continue;
    length += arc.length;
    sum += (arc.length * (from.temperature + to.temperature)) / 2;
  }
  const mean = length > 0 ? sum / length : (coldest + warmest) / 2;
  if (warmest - coldest > NOTABLE_SPREAD) {
    const [least, most, used] = [coldest, warmest, mean].map((kelvin) => Number(kelvin.toFixed(2)));
    warnings.add(
      'model-differs',
      `temperatures range from ${least} to ${most} K; all gas is taken at ${used} K`,
    );
  }
  return mean;
}

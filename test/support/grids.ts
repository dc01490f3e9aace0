import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { readNetwork, readNomination } from '../../src/formats/index.js';
import { validate } from '../../src/questions/validate/validate.js';
import { prepareNetwork, createTask } from '../../src/search/task.js';

export const COMPRESSOR_MODELS = ['idealized', 'detailed'];

export const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

export const inputFile = (path) => (path ? { name: basename(path), bytes: readFileSync(path) } : undefined);

export function readCase({ net, cs = undefined, cdf = undefined }, scn) {
  const network = readNetwork({ net: inputFile(net), cs: inputFile(cs), cdf: inputFile(cdf) });
  return { network, nomination: readNomination(inputFile(scn), network) };
}

export const taskOf = ({ network, nomination, gasLaw = undefined }, compressors = 'detailed') =>
  createTask(network, nomination, compressors, {}, gasLaw);

/** An operation in the units of its grid. */
export const pointOf = ({ gas: { units } }, { nodes, arcs }) => ({
  pressure: nodes.map(({ pressure }) => pressure / units.pressure),
  supply: nodes.map(({ supply }) => supply / units.flow),
  flow: arcs.map(({ flow }) => flow / units.flow),
});

export const validateCase = ({ network, nomination, gasLaw = undefined }, options = {}) =>
  validate(prepareNetwork(network), nomination, { gasLaw, ...options });

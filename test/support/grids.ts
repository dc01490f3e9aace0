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

export const taskOf = ({ network, nomination }, compressors = 'detailed') =>
  createTask(network, nomination, compressors);

export const validateCase = ({ network, nomination }, options = {}) =>
  validate(prepareNetwork(network), nomination, options);

import { SINGLE_NOMINATION } from '../../../formats/input-file.js';
import type { Example, Kind, Options, Validation } from '../api/documents.js';
import { addNetwork, loadFile } from '../api/networks.js';
import { Problem } from '../api/problem.js';
import { addBatch, ask, type Attached } from '../api/work.js';
import { linkTo } from '../route.js';
import { chosenOptions, sharedOptions } from '../start/options.js';
import { isDay, isZip, sortFiles } from './sort.js';

/** Sends a network, nominations or both, and goes to the page that shows what becomes of them. */
export async function submitFiles(files: readonly File[], current: string | undefined): Promise<void> {
  if (files.length === 0) throw new Problem('What was dropped holds no network and no nomination.');
  const { network: added, nominations } = await sortFiles(files, current !== undefined);
  const network = added ? await addNetwork(added) : (current ?? '');
  // If the nominations are then refused, the user is where corrected ones can go.
  if (added) location.hash = linkTo('networks', network);
  if (nominations.length > 0) location.hash = await validate(network, nominations);
  else if (added instanceof File) await validateRestOfZip(network, added);
}

/** A network's zip may hold nominations as well. */
async function validateRestOfZip(network: string, zip: File): Promise<void> {
  try {
    location.hash = await validate(network, [zip]);
  } catch (error) {
    if (!hasCode(error, 'no-nominations')) throw error;
  }
}

const hasCode = (error: unknown, code: string) => error instanceof Problem && error.code === code;

async function validate(network: string, files: readonly File[]): Promise<string> {
  if (await isDay(files))
    return linkTo('validations', await ask('day', network, files, sharedOptions(network)));
  const options = chosenOptions(network);
  if (files.length === 1 && !isZip(files[0])) {
    try {
      return linkTo('validations', await ask('validate', network, files, options));
    } catch (error) {
      // Only the server can tell that a sheet or a workbook holds several nominations.
      if (!hasCode(error, 'several-nominations') || SINGLE_NOMINATION.test(files[0].name)) throw error;
    }
  }
  return linkTo('batches', await addBatch(network, files, options));
}

export async function submitExamples(network: string, nominations: Example['nominations']): Promise<void> {
  location.hash = await validate(network, await Promise.all(nominations.map(loadFile)));
}

/** Asks a question, and goes to the page of its answer. */
export async function submitQuestion(...asked: Parameters<typeof ask>): Promise<void> {
  location.hash = linkTo(asked[0] === 'outages' ? 'batches' : 'validations', await ask(...asked));
}

/** What any question on the same case takes. The restrictions are the result's, and so include its outage. */
export function commonOptions({ options, result }: Validation): Options {
  const { compressors, timeLimit, gasLaw } = options;
  const { out, locked = {}, minExitPressure, minExitOverpressure } = result?.restrictions ?? {};
  const lock = Object.entries(locked).map(([id, state]) => `${id}=${state}`);
  return { compressors, timeLimit, gasLaw, out, lock, minExitPressure, minExitOverpressure };
}

/** Asks another question about the same nomination. */
export async function askAbout(
  validation: Validation,
  kind: Kind,
  options: Options,
  attached?: Attached,
): Promise<void> {
  const { id, network, file } = validation;
  const input = await loadFile({ name: file ?? 'nomination', url: `/v1/validations/${id}/input` });
  await submitQuestion(kind, network, [input], { ...commonOptions(validation), ...options }, attached);
}

/** Asks the same once more, with some options changed. One outage of a study becomes a validation of its own. */
export function resubmit(validation: Validation, changes: Options): Promise<void> {
  const { kind, options } = validation;
  const kept = { ...options, ...commonOptions(validation), kinds: undefined };
  return askAbout(validation, kind === 'outages' ? 'validate' : kind, { ...kept, ...changes });
}

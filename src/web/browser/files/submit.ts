import { SINGLE_NOMINATION } from '../../../formats/input-file.js';
import type { ValidationOptions } from '../../../questions/validate/options.js';
import type { Example, Validation } from '../api/documents.js';
import { addNetwork, loadFile } from '../api/networks.js';
import { Problem } from '../api/problem.js';
import { addBatch, addValidation } from '../api/work.js';
import { linkTo } from '../route.js';
import { chosenOptions } from '../start/options.js';
import { isZip, sortFiles } from './sort.js';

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
  const options = chosenOptions(network);
  if (files.length === 1 && !isZip(files[0])) {
    try {
      return linkTo('validations', await addValidation(network, files[0], options));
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

/** Validates the same nomination once more, with some options changed. */
export async function resubmit(
  { id, network, file, options }: Validation,
  changes: ValidationOptions,
): Promise<void> {
  const input = await loadFile({ name: file ?? 'nomination', url: `/v1/validations/${id}/input` });
  location.hash = linkTo('validations', await addValidation(network, input, { ...options, ...changes }));
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Store, Submission } from '../jobs/backend.js';
import { decompress } from '../jobs/data-format.js';
import type { Outcome, ResultOrFailure } from '../report/counts.js';
import { CSV_HEADER_WITH_ID, csvRowWithId } from '../report/csv.js';
import { findBatch, validationId } from './find.js';

export interface ResultSelection {
  format: 'jsonl' | 'csv';
  summary: boolean;
  outcomes: readonly Outcome[];
}

/** Results fetched at once, which bounds the memory that one download takes. */
const PAGE = { full: 16, summary: 100 };

const NEWLINE = Buffer.from('\n');

/** The results that exist when their turn comes, in the order of the upload. */
export async function* resultLines(
  store: Store,
  batch: Submission,
  { format, summary, outcomes }: ResultSelection,
): AsyncGenerator<Buffer | string> {
  const form = summary || format === 'csv' ? 'summary' : 'full';
  const count = PAGE[form];
  if (format === 'csv') yield CSV_HEADER_WITH_ID;
  for (let from = 0; from < batch.total; from += count) {
    for (const { index, data } of await store.results(batch.id, { from, count, form, outcomes })) {
      const [id, json] = [validationId(batch, index), await decompress(data)];
      yield format === 'csv'
        ? csvRowWithId(JSON.parse(json.toString()) as ResultOrFailure, id)
        : Buffer.concat([Buffer.from(`{"id":"${id}",`), json.subarray(1), NEWLINE]);
    }
    // Nothing above need have waited, and a fast client would keep all others out.
    await nextTurn();
  }
  // If the batch was removed meanwhile, the download must break off instead of looking complete.
  await findBatch(store, batch.id);
}

import type { Redis } from 'ioredis';
import type { Submission } from '../backend.js';
import { DATA_FORMAT, DataFormatError } from '../data-format.js';
import { placeOf } from '../progress.js';
import { key, runScript } from './scripts.js';

/** Brings older data to the present format, and rejects if it is newer. Several processes may do so at once. */
export async function settleFormat(client: Redis, address: string): Promise<void> {
  const format = await client.get(key('format'));
  if (format === String(DATA_FORMAT)) return;
  if (format !== null && format !== '1') throw new DataFormatError(address, format);
  if (format === '1') await indexSubmissions(client);
  await runScript(client, 'setFormat', DATA_FORMAT);
}

async function indexSubmissions(client: Redis): Promise<void> {
  const upgrade = async (record: string) => {
    const json = await client.hget(record, 'json');
    if (json === null) return;
    const submission = JSON.parse(json) as Submission;
    await runScript(client, 'upgrade', submission.id, placeOf(submission), submission.total);
  };
  for await (const records of client.scanStream({ match: key('submission', '*'), count: 1000 })) {
    await Promise.all((records as string[]).filter((record) => record.split(':').length === 3).map(upgrade));
  }
}

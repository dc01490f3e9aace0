import type { Redis } from 'ioredis';
import { DATA_FORMAT, DataFormatError } from '../data-format.js';
import { key } from './scripts.js';

/** Rejects if Redis holds data in another format. */
export async function settleFormat(client: Redis, address: string): Promise<void> {
  if (!(await client.exists(key('format')))) await client.set(key('format'), DATA_FORMAT, 'NX');
  const format = await client.get(key('format'));
  if (format !== String(DATA_FORMAT)) throw new DataFormatError(address, format);
}

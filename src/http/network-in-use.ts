import type { Lane, Store } from '../jobs/backend.js';
import { listWork } from '../jobs/listing.js';
import { Problem } from './problem.js';

const NAMED_IN_EACH_LANE = 5;

async function holders(store: Store, lane: Lane, network: string): Promise<string[]> {
  const { items } = await listWork(store, lane, { network, status: 'open', limit: NAMED_IN_EACH_LANE });
  return items.map(({ submission: { id, keyName } }) => {
    const sender = keyName === undefined ? '' : ` (key "${keyName}")`;
    return `${lane === 'batch' ? 'batch' : 'validation'} ${id}${sender}`;
  });
}

export async function networkInUse(store: Store, network: string): Promise<Problem> {
  const named = (
    await Promise.all([holders(store, 'batch', network), holders(store, 'single', network)])
  ).flat();
  const query = `?network=${network}&status=open`;
  const detail =
    `The network has work that is queued or running${named.length > 0 ? `: ${named.join(', ')}` : ''}. ` +
    `Wait for it, or cancel it. /v1/batches${query} and /v1/validations${query} list all of it.`;
  return new Problem(409, 'network-in-use', detail);
}

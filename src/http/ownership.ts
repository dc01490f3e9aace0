import type { FastifyRequest } from 'fastify';
import type { Submission } from '../jobs/backend.js';
import { Problem } from './problem.js';

/** No name starts with "~", so a plain key never shares a named key's turn. */
export const ownerOf = ({ caller, namedKey }: FastifyRequest): Pick<Submission, 'owner' | 'keyName'> => ({
  owner: namedKey?.name ?? (caller ? `~${caller.slice(0, 8)}` : undefined),
  keyName: namedKey?.name,
});

/** A plain key may end any work. */
export function refuseOthersWork({ namedKey }: FastifyRequest, { keyName }: Submission): void {
  if (!namedKey || namedKey.name === keyName) return;
  const sender = keyName === undefined ? 'without a named key' : `with the key "${keyName}"`;
  const detail = `The key "${namedKey.name}" may cancel or remove only its own work, and this was sent ${sender}.`;
  throw new Problem(403, 'not-owner', detail);
}

import { randomBytes } from 'node:crypto';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { DEFAULT_LIMITS } from '../../src/formats/limits.js';
import { unpackBatch } from '../../src/jobs/child/nomination-upload.js';
import { temporaryFolder } from '../support/faults.js';
import { formOf, numbered, zipOf } from '../support/service.js';
import { tinyNetwork, tinyNomination } from '../support/tiny-network.js';

test('a multipart zip takes twice its size in the temporary folder', async () => {
  const padded = (name) => [name, `${tinyNomination(name)}<!-- ${randomBytes(20_000).toString('hex')} -->`];
  const zip = zipOf(Object.fromEntries(numbered('day', 20).map(padded)));
  const request = new Response(formOf([['files', zip, 'days.zip']]));
  const folder = temporaryFolder();
  const contentType = request.headers.get('content-type');
  const upload = { folder, path: join(folder, 'body'), name: 'body', contentType, limits: DEFAULT_LIMITS };
  writeFileSync(upload.path, Buffer.from(await request.arrayBuffer()));

  const network = readNetwork({ net: { name: 'tiny.net', bytes: Buffer.from(tinyNetwork()) } });
  expect((await unpackBatch({ upload, options: {} }, network)).total).toBe(20);
  const bytes = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  expect(bytes / zip.length).toBeLessThan(2.2);
});

import type { FastifyInstance, FastifyRequest } from 'fastify';
import { createWriteStream } from 'node:fs';
import { mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { UnavailableError } from '../jobs/unavailable.js';
import { isMultipart, UNNAMED, type Upload } from '../jobs/upload.js';
import { Problem } from './problem.js';
import { bytesOf, readLimits, type ServerSettings } from './settings.js';

const FOLDER_PREFIX = 'gasnova-upload-';
const DAY_MILLISECONDS = 86_400_000;

type UploadRequest = FastifyRequest<{ Querystring: { name?: string } }>;

/** Routes take their bodies as raw bytes. Only a multipart content type means anything to them. */
export function leaveBodiesUnparsed(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, done) => done(null));
  // Fastify would refuse a content type that is empty or malformed.
  app.addHook('onRequest', ({ raw: { headers } }, _reply, done) => {
    if (!isMultipart(headers['content-type'])) delete headers['content-type'];
    done();
  });
}

/** Streams the body to a temporary file, which lives until `use` has returned. */
export async function receive<T>(
  request: UploadRequest,
  settings: ServerSettings,
  use: (upload: Upload) => Promise<T>,
  mayBeEmpty = false,
): Promise<T> {
  const { 'content-type': contentType, 'content-encoding': encoding = 'identity' } = request.headers;
  if (encoding.toLowerCase() !== 'identity') {
    throw new Problem(
      415,
      'unsupported-encoding',
      `Content-Encoding ${encoding} is not supported; send a zip.`,
    );
  }
  refuseLargeBody(Number(request.headers['content-length']), settings);
  const folder = await mkdtemp(join(tmpdir(), FOLDER_PREFIX)).catch(explainFailure);
  try {
    const path = join(folder, 'body');
    await pipeline(bodyOf(request, settings, mayBeEmpty), createWriteStream(path)).catch(explainFailure);
    const name = request.query.name ?? UNNAMED;
    return await use({ path, name, contentType, folder, limits: readLimits(settings) });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function* bodyOf(
  { raw }: UploadRequest,
  settings: ServerSettings,
  mayBeEmpty: boolean,
): AsyncGenerator<Buffer> {
  let bytes = 0;
  // Destroying the request would close the connection before the refusal is sent.
  for await (const chunk of raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    refuseLargeBody((bytes += chunk.length), settings);
    yield chunk;
  }
  if (bytes === 0 && !mayBeEmpty)
    throw new Problem(400, 'empty-body', 'The request has no body. Send the file as the body.');
}

function refuseLargeBody(bytes: number, { maxBodyMb }: ServerSettings): void {
  if (bytes > bytesOf(maxBodyMb)) {
    throw new Problem(413, 'body-too-large', `The body is larger than the limit of ${maxBodyMb} MB.`);
  }
}

function explainFailure(error: NodeJS.ErrnoException): never {
  if (error instanceof Problem) throw error;
  if (error.syscall) throw new UnavailableError(`The upload cannot be stored (${error.code}).`);
  throw new Problem(400, 'incomplete-body', 'The body broke off before its end.');
}

/** A server that is killed during an upload leaves its folder behind. */
export async function removeAbandonedUploads(): Promise<void> {
  for (const name of await readdir(tmpdir())) {
    if (!name.startsWith(FOLDER_PREFIX)) continue;
    const folder = join(tmpdir(), name);
    const { mtimeMs, uid } = await stat(folder);
    const ours = uid === (process.getuid?.() ?? uid);
    if (ours && mtimeMs < Date.now() - DAY_MILLISECONDS) await rm(folder, { recursive: true, force: true });
  }
}

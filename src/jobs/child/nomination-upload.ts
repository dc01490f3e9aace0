import { createHash } from 'node:crypto';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { bundle, type Bundle } from '../../formats/bundle.js';
import {
  isSystemFile,
  isZip,
  readNomination,
  splitNominations,
  type InputFile,
} from '../../formats/index.js';
import { extensionOf } from '../../formats/input-file.js';
import { unzippedSize } from '../../formats/workbook/parts.js';
import { nominationMembers, openUnlessWorkbook, type ZipMember } from '../../formats/zip.js';
import { InputError } from '../../network/input-error.js';
import type { Network } from '../../network/network.js';
import { QUESTIONS, questionOf } from '../../questions/index.js';
import { requireRestrictions } from '../../questions/restriction-options.js';
import type { JobInput, Submission } from '../backend.js';
import { NETWORK_PARTS } from '../data-format.js';
import { encodeFault, encodeInput, encodePart } from '../stored-input.js';
import type { Upload } from '../upload.js';
import { readSubject } from './subject.js';
import { isZipPart, readPart, tooManyFiles, uploadParts, type UploadPart } from './upload-parts.js';

/** The server holds one chunk in memory at a time. */
const CHUNK = { inputs: 100, bytes: 2 ** 20 };
const READ_AHEAD = { members: 8, bytes: 2 ** 20 };
const LISTED_SKIPPED_FILES = 20;

/** Taken for a file, such a field would fail alone while the rest ran under the wrong options. */
const OPTION_NAMES = [...Object.values(QUESTIONS).flatMap(({ options }) => Object.keys(options)), 'wait'];

export interface UnpackedNominations extends Pick<Submission, 'total' | 'skipped'> {
  /** Files that each hold a serialised `JobInput[]`. */
  chunks: string[];
  /** Of the nominations' names and bytes, since a client packs a retried request anew. */
  digest: string;
}

type Asked = { upload: Upload } & Pick<Submission, 'kind' | 'options'>;

interface Candidate {
  name: string;
  /** Whether it is the request's whole body, and not a part or a member. */
  isBody?: boolean;
  read(): InputFile | Promise<InputFile>;
}

/** The one nomination is read now, so that its faults are the answer to the request. */
export async function unpackSingle(
  { upload, ...asked }: Asked,
  network: Network,
): Promise<UnpackedNominations> {
  const packer = new Packer(upload);
  const question = questionOf(asked);
  requireRestrictions(network, asked.options);
  const attached: Bundle['attached'] = {};
  const others = (await uploadParts(upload)).filter((part) => {
    if (!Object.hasOwn(question.attachments ?? {}, part.field ?? ''))
      return statSync(part.path).size > 0 || part.field !== undefined;
    attached[part.field!] = readPart(part, upload.limits.maxMemberBytes);
    return false;
  });
  const files: InputFile[] = [];
  for await (const candidate of candidates(others, packer)) {
    if (files.length > 0 && !question.read) {
      const reason = 'the upload holds several files; send one, or send them as a batch';
      throw new InputError('several-nominations', reason, { file: upload.name });
    }
    const member = await candidate.read();
    if (files.push(member) > 1) packer.spend(member.bytes.length);
  }
  // An upload that holds only strays is refused, and does not stand for the network's own flows.
  if (files.length === 0 && (others.length > 0 || !(network.own ?? attached.like))) return packer.finish();

  const file = bundle(files[0]?.name ?? upload.name, { files, attached });
  const subject = await readSubject(question, file, network, upload.limits);
  question.check?.(network, subject, asked.options);
  const parts = question.split?.(network, subject, asked.options);
  for (const part of parts ?? []) packer.add(encodePart(file.name, part), 0);
  packer.add(encodeInput(file), file.bytes.length);
  // The parts' file is no job of its own.
  if (parts) packer.total--;
  return packer.finish();
}

/** A bad file among others becomes a job that fails. A body that is nothing but a bad file is refused. */
export async function unpackBatch(
  { upload, options }: Asked,
  network: Network,
): Promise<UnpackedNominations> {
  requireRestrictions(network, options);
  const packer = new Packer(upload);
  const { limits } = upload;
  for await (const candidate of candidates(await uploadParts(upload), packer)) {
    let files: InputFile[] = [];
    let unzipped = 0;
    try {
      const file = await candidate.read();
      if (isZip(file.bytes)) unzipped = unzippedSize(file, limits);
      files = splitNominations(file, limits);
      if (candidate.isBody && files.length === 1) readNomination(files[0], network, limits);
    } catch (error) {
      if (candidate.isBody || !(error instanceof InputError)) throw error;
      packer.add(encodeFault(candidate.name, error), 0);
    }
    // Otherwise many small workbooks in one archive could unzip to far more than an archive may.
    packer.spend(Math.min(unzipped, limits.maxMemberBytes));
    for (const file of files) packer.add(encodeInput(file), file.bytes.length);
  }
  return packer.finish();
}

async function* candidates(parts: UploadPart[], packer: Packer): AsyncGenerator<Candidate> {
  const { limits } = packer.upload;
  for (const part of parts) {
    const { name, field } = part;
    if (field === name && OPTION_NAMES.includes(name)) {
      throw new InputError('misplaced-option', `"${name}" belongs in the query, not in a form field`);
    }
    const archive = isZipPart(part) && (await openUnlessWorkbook(part, limits));
    if (archive) {
      try {
        const wanted = new Set(nominationMembers(archive));
        for (const member of archive.members) if (!wanted.has(member)) packer.skip(member.name);
        yield* readAhead([...wanted]);
      } finally {
        archive.close();
      }
    } else if (field !== undefined && NETWORK_PARTS.some((role) => role === extensionOf(name))) {
      packer.skip(name);
    } else if (field === undefined || !isSystemFile(name)) {
      yield { name, read: () => readPart(part, limits.maxMemberBytes), isBody: field === undefined };
    }
  }
}

/** Other threads inflate the next members while this one packs the last. No solver can start before the end. */
function* readAhead(members: ZipMember[]): Generator<Candidate> {
  const ahead: Candidate[] = [];
  for (const member of members) {
    const reading = member.size <= READ_AHEAD.bytes ? member.read() : undefined;
    // A fault is thrown when the member's turn comes.
    reading?.catch(() => {});
    ahead.push({ name: member.name, read: () => reading ?? member.read() });
    yield* ahead.splice(0, ahead.length - READ_AHEAD.members);
  }
  yield* ahead;
}

/** Collects job inputs in chunk files, and holds the upload as a whole to the limits of one archive. */
class Packer {
  total = 0;
  readonly #skipped: Submission['skipped'] = { count: 0, files: [] };
  readonly #chunks: string[] = [];
  readonly #hash = createHash('sha256');
  #pending: JobInput[] = [];
  #unzippedBytes = 0;

  constructor(readonly upload: Upload) {}

  add(input: JobInput, unzippedBytes: number): void {
    const { name: file, limits } = this.upload;
    if (++this.total > limits.maxZipMembers) throw tooManyFiles(file, limits.maxZipMembers);
    this.spend(unzippedBytes);
    this.#hash.update(JSON.stringify([input.name, unzippedBytes])).update(input.data);
    this.#pending.push(input);
    const bytes = this.#pending.reduce((sum, { data }) => sum + data.length, 0);
    if (this.#pending.length >= CHUNK.inputs || bytes >= CHUNK.bytes) this.#flush();
  }

  spend(unzippedBytes: number): void {
    const { name: file, limits } = this.upload;
    if ((this.#unzippedBytes += unzippedBytes) <= limits.maxUnzippedBytes) return;
    const reason = `the nominations take more than the limit of ${limits.maxUnzippedBytes} bytes`;
    throw new InputError('unzipped-too-large', reason, { file });
  }

  skip(name: string): void {
    if (this.#skipped.count++ < LISTED_SKIPPED_FILES) this.#skipped.files.push(name);
  }

  finish(): UnpackedNominations {
    if (this.total === 0) {
      const reason = 'the upload holds no nomination (.scn, .xml, .json, .csv or .xlsx)';
      throw new InputError('no-nominations', reason, { file: this.upload.name });
    }
    if (this.#pending.length > 0) this.#flush();
    return {
      total: this.total,
      skipped: this.#skipped,
      chunks: this.#chunks,
      digest: this.#hash.digest('hex'),
    };
  }

  #flush(): void {
    const path = join(this.upload.folder, `chunk-${this.#chunks.length}`);
    writeFileSync(path, serialize(this.#pending));
    this.#chunks.push(path);
    this.#pending = [];
  }
}

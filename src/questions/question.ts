import type { InputFile } from '../formats/input-file.js';
import type { ReadLimits } from '../formats/limits.js';
import type { Network } from '../network/network.js';
import type { Nomination } from '../network/nomination.js';
import type { ValidationResult } from '../network/result.js';
import type { OptionTable } from './option.js';

/** Every question takes a time limit, in seconds. */
export type AnyOptions = { timeLimit?: number; [name: string]: unknown };

/** As a method, so that one list can hold questions about different subjects. */
type Answer<Subject> = {
  answer(prepared: { network: Network }, subject: Subject, options: AnyOptions): ValidationResult;
}['answer'];

/** Something that a user can ask, usually about a nomination. It gets a command, a route and a kind of job. */
export interface Question<Subject = Nomination> {
  /** `POST /v1/networks/{id}/ROUTE` asks it. */
  route: string;
  operationId: string;
  /** In the imperative, and without a full stop. */
  summary: string;
  options: OptionTable;
  /** Its own flags and a file, for the examples in its help. */
  example?: string;
  /** Further files that it takes, each with its help: a flag on the command line, a form field over HTTP. */
  attachments?: Record<string, string>;
  /** The JSON Schema of each field that it adds to a result. */
  resultFields?: Record<string, object>;
  /** Makes a batch of it: for each solve, the options that differ from those asked for. */
  split?(network: Network, subject: Subject, options: AnyOptions): AnyOptions[];
  /** Where the results of a split are to be ranked: their measure, the greatest first. */
  ranking?(options: AnyOptions): ((result: ValidationResult) => number) | undefined;
  /** Throws an `InputError` for options that do not fit the files, so that a request is refused at once. */
  check?(network: Network, subject: Subject, options: AnyOptions): void;
  /** Only a process that solves loads the code for it. */
  load(): Promise<Answer<Subject>>;
  /** For another subject than a nomination. Its files come whole, and several of them as one bundle. */
  read?(file: InputFile, network: Network, limits?: Partial<ReadLimits>): Promise<Subject>;
}

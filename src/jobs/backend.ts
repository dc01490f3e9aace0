// The interface that the embedded and the Redis back end share. test/jobs/backend.test.ts is its contract.

import type { EventEmitter } from 'node:events';
import type { NetworkFiles, XmlLimits } from '../formats/index.js';
import type { Warning } from '../network/warning.js';
import type { AnyOptions } from '../questions/question.js';
import type { Outcome } from '../report/counts.js';

export interface NetworkRecord {
  id: string;
  title: string;
  /** The names under which the files were first uploaded. */
  files: { net: string; cs?: string; cdf?: string };
  nodes: number;
  arcs: number;
  /** How many nodes and arcs there are of each kind. */
  elements: Record<string, number>;
  decisionGroups: number;
  hasMachines: boolean;
  /** Whether its file holds flows of its own. */
  hasNomination?: boolean;
  warnings: Warning[];
  createdAt: string;
}

/** Each lane has its own queue, so that a single job never waits behind a batch. */
export const LANES = ['single', 'batch'] as const;
export type Lane = (typeof LANES)[number];

/** What one POST asked for: many jobs in the batch lane, or one in the single lane. */
export interface Submission {
  id: string;
  /** Of the question. See `questionOf`. */
  kind?: string;
  lane: Lane;
  network: string;
  total: number;
  options: AnyOptions;
  /** Each job's input is then its own options as JSON, and their one file is staged behind them, at `total`. */
  fansOut?: true;
  /** Those of the server that accepted it, whichever worker reads it. */
  limits: XmlLimits;
  /** Files of the upload that are no nominations: how many, and the first names. */
  skipped: { count: number; files: string[] };
  createdAt: string;
  /** Ties the worker's log to the request's. */
  requestId: string;
  /** Batches of different owners take turns. */
  owner?: string;
  /** Of the API key, if it has one. */
  keyName?: string;
  /** From its end to its removal. Absent in format 1, where each server applies its own. */
  ttlSeconds?: number;
  /** Both are hashes: of the caller and their key, and of what they asked for. */
  idempotency?: { key: string; fingerprint: string };
}

export interface SubmissionState {
  submission: Submission;
  status: 'queued' | 'running' | 'done' | 'cancelled';
  counts: Record<Outcome, number>;
  /** Jobs that were cancelled before they had an outcome. */
  cancelled: number;
  /** Milliseconds since the epoch. */
  endedAt?: number;
}

export interface JobKey {
  submission: string;
  index: number;
}

export interface JobInput {
  name: string;
  /** See stored-input.ts. */
  data: Uint8Array;
}

export interface JobState {
  name: string;
  state: 'queued' | 'running' | 'cancelled' | Outcome;
}

export interface OpenJob {
  submission: Submission;
  input: JobInput;
  /** So far. */
  tries: number;
}

/** Both forms are deflated JSON. */
export interface JobResult {
  outcome: Outcome;
  seconds: number;
  /** Without the operations. */
  summary: Uint8Array;
  /** Absent where the summary is all there is. */
  full?: Uint8Array;
}

export interface ResultQuery {
  from: number;
  count: number;
  form: 'summary' | 'full';
  outcomes: readonly Outcome[];
}

export interface ListQuery {
  lane: Lane;
  onlyOpen: boolean;
  limit: number;
  /** See `placeOf`. */
  before?: string;
}

export interface VitalSigns {
  /** How many solves the live processes can run at once. */
  workers: number;
  /** When the oldest open job was submitted, in milliseconds since the epoch. */
  oldest: Partial<Record<Lane, number>>;
}

export interface StoreEvents {
  /** A submission's state changed. */
  changed: [submission: string];
  finished: [outcome: Outcome, seconds: number];
  /** Without an index, all of its jobs. */
  cancelled: [submission: string, index?: number];
}

/**
 * Every method is atomic, and what it wrote outlives a crash once it has returned. The store, not the
 * queue, decides that a job has exactly one outcome. Any method may reject with `UnavailableError`.
 */
export interface Store {
  /** Of all processes that share the store. They are hints: one is lost when a connection breaks. */
  readonly events: EventEmitter<StoreEvents>;
  /** Rejects unless the store can be written. */
  ping(): Promise<void>;
  /** Says that a process runs so many solves at once, for the next `milliseconds`. */
  heartbeat(process: string, workers: number, milliseconds: number): Promise<void>;
  vitalSigns(): Promise<VitalSigns>;

  /** False if the network is known, and then nothing changes. */
  addNetwork(record: NetworkRecord, files: NetworkFiles): Promise<boolean>;
  network(id: string): Promise<NetworkRecord | undefined>;
  networkFiles(id: string): Promise<NetworkFiles | undefined>;
  /** In the order of their ids. */
  listNetworks(limit: number, after?: string): Promise<NetworkRecord[]>;
  removeNetwork(id: string): Promise<'removed' | 'unknown' | 'busy'>;

  /** Stores inputs ahead of `commit`. If that never comes, they expire. */
  stage(first: JobKey, inputs: JobInput[]): Promise<void>;
  /** Makes a submission visible, unless its lane would then hold more than `queueLimit` open jobs. */
  commit(
    submission: Submission,
    queueLimit: number,
  ): Promise<'accepted' | 'key-taken' | 'unknown-network' | 'queue-full'>;
  submission(id: string): Promise<SubmissionState | undefined>;
  submissionByKey(idempotencyKey: string): Promise<SubmissionState | undefined>;
  /** The newest first. */
  list(query: ListQuery): Promise<SubmissionState[]>;
  /** Cancels one job, or all that have no outcome. */
  cancel(submission: string, index?: number): Promise<void>;
  /** Removes what has ended or was only staged; false for open work. */
  remove(submission: string): Promise<boolean>;
  /** Removes what has outlived its `ttlSeconds`; and what has none and ended, or was last staged, before those times. */
  expire(endedBefore: number, stagedBefore: number): Promise<void>;
  /** Jobs that are queued or running. */
  openJobs(): Promise<Record<Lane, number>>;

  job(key: JobKey): Promise<JobState | undefined>;
  input(key: JobKey): Promise<JobInput | undefined>;
  /** Undefined if the job needs no more work. */
  fetch(key: JobKey): Promise<OpenJob | undefined>;
  /** Counts a try, which a crash within moments may forget. False if the job needs no more work. */
  start(key: JobKey): Promise<boolean>;
  /** Takes back a try that was given up through no fault of the job. */
  release(key: JobKey): Promise<void>;
  /** False if the job already has an outcome or was cancelled, and then nothing changes. */
  finish(key: JobKey, result: JobResult): Promise<boolean>;
  /** The jobs in the range that have one of the outcomes, in order. */
  results(submission: string, query: ResultQuery): Promise<{ index: number; data: Uint8Array }[]>;
}

/** A job that is `postponed`, or whose handler rejects, is delivered again. */
export type JobHandler = (key: JobKey) => Promise<'handled' | 'postponed'>;

export interface Consumer {
  /** Takes no more jobs, and resolves when the handlers under way have returned. */
  stop(): Promise<void>;
}

/**
 * Delivers each job of a committed submission at least once, even if `enqueue` was never reached. One owner's
 * batches go in order, and take turns with those of the others.
 */
export interface JobQueue {
  enqueue(submission: Submission): void;
  consume(lane: Lane, concurrency: number, handler: JobHandler): Consumer;
}

export interface Backend {
  store: Store;
  queue: JobQueue;
  close(): Promise<void>;
}

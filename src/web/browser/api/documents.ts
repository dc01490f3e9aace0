// What the page reads of the HTTP API's answers; /openapi.json has all of it.

import type { FailedFile, ValidationResult } from '../../../network/result.js';
import type { ValidationOptions } from '../../../questions/validate/options.js';
import type { Counts, ResultOrFailure } from '../../../report/counts.js';

export interface StoredNetwork {
  id: string;
  title: string;
  files: { net: string; cs?: string; cdf?: string };
  nodes: number;
  arcs: number;
  createdAt: string;
}

export interface Example {
  /** The network's. */
  id: string;
  title: string;
  nominations: { name: string; url: string }[];
  days: Example['nominations'];
}

/** The questions, each with its route. */
export const ROUTES = {
  validate: 'validations',
  outages: 'outages',
  capacity: 'capacities',
  simulate: 'simulations',
  day: 'days',
};
export type Kind = keyof typeof ROUTES;

/** Of any question. */
export type Options = ValidationOptions & { kinds?: string[]; from?: string; to?: string };

interface Work {
  id: string;
  kind: Kind;
  status: 'queued' | 'running' | 'done' | 'failed' | 'cancelled';
  network: string;
  options: Options & { timeLimit: number };
  key?: string;
  createdAt: string;
  expiresAt?: string;
}

export interface Validation extends Work {
  batch?: string;
  file?: string;
  result?: ValidationResult;
  error?: FailedFile['error'];
}

export interface Batch extends Work {
  total: number;
  finished: number;
  counts: Counts;
  skipped: { count: number; files: string[] };
}

/** `id` is the validation's. */
export type ResultLine = { id: string } & ResultOrFailure;

export const isOpen = ({ status }: Work): boolean => status === 'queued' || status === 'running';

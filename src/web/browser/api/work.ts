import type { Day } from '../../../network/day.js';
import type { Nomination } from '../../../network/nomination.js';
import type { ValidationOptions } from '../../../questions/validate/options.js';
import {
  isOpen,
  ROUTES,
  type Batch,
  type Kind,
  type Options,
  type ResultLine,
  type Validation,
} from './documents.js';
import { patiently, pause, request, requestJson, requestModel } from './request.js';

/** The server answers as soon as the work has ended, and otherwise after this many seconds. */
const WAIT_SECONDS = 1;
/** Fetching a running batch's table may take this share of the time. */
const TABLE_SHARE = 0.1;
const RECENT = { count: 10, refreshMilliseconds: 3000 };

/** Further files of a question, by the names of their fields. */
export type Attached = Record<string, File>;

async function post(
  path: string,
  files: readonly File[],
  options: Options,
  attached: Attached = {},
): Promise<string> {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(options))
    for (const each of [value].flat()) if (each) query.append(name, String(each));
  const parts = [...files.map((file) => ['files', file] as const), ...Object.entries(attached)];
  const form = new FormData();
  const isAlone = files.length === 1 && parts.length === 1;
  if (isAlone) query.set('name', files[0].name);
  else for (const [field, file] of parts) form.append(field, file);
  const body = isAlone ? files[0] : parts.length > 0 ? form : undefined;
  return (await requestJson<{ id: string }>(`${path}?${query.toString()}`, { method: 'POST', body })).id;
}

/** Without files, it is about the network's own flows. */
export const ask = (
  kind: Kind,
  network: string,
  files: readonly File[],
  options: Options,
  attached?: Attached,
) => post(`v1/networks/${network}/${ROUTES[kind]}`, files, options, attached);

export const addBatch = (network: string, files: readonly File[], options: ValidationOptions) =>
  post(`v1/networks/${network}/batches`, files, options);

/** Asks for the status first: on a validation that has just ended, DELETE would remove the result. */
export async function cancelValidation(id: string): Promise<void> {
  const path = `v1/validations/${id}`;
  if (isOpen(await requestJson<Validation>(`${path}?summary=true`)))
    await request(path, { method: 'DELETE' });
}

export const cancelBatch = (id: string) => request(`v1/batches/${id}`, { method: 'DELETE' });

export const loadNomination = (id: string) => requestModel<Nomination>(`v1/validations/${id}/nomination`);

export const loadDay = (id: string) => requestModel<Day>(`v1/validations/${id}/day`);

export interface Watched<Work> {
  work: Work;
  /** The server is not answering, and `work` is the last that was heard. */
  interrupted?: boolean;
}

/** Reports the state again and again, and resolves with the last one. */
async function watch<State extends Watched<Validation | Batch>>(
  look: (wait: number) => Promise<State>,
  signal: AbortSignal,
  report: (state: State) => void,
): Promise<State> {
  let state = await look(0);
  while (isOpen(state.work)) {
    report(state);
    const interrupted = { ...state, interrupted: true };
    // The pause guards against a server that is stopping, which does not wait.
    [state] = await Promise.all([
      patiently(
        () => look(WAIT_SECONDS),
        signal,
        () => report(interrupted),
      ),
      pause(100),
    ]);
  }
  return state;
}

export function watchValidation(
  id: string,
  signal: AbortSignal,
  report: (state: Watched<Validation>) => void,
) {
  const look = async (wait: number): Promise<Watched<Validation>> => ({
    work: await requestJson<Validation>(`v1/validations/${id}?wait=${wait}`, { signal }),
  });
  return watch(look, signal, report);
}

export interface WatchedBatch extends Watched<Batch> {
  lines: ResultLine[];
}

export function watchBatch(id: string, signal: AbortSignal, report: (state: WatchedBatch) => void) {
  let lines: ResultLine[] = [];
  let due = 0;
  const look = async (wait: number): Promise<WatchedBatch> => {
    const work = await requestJson<Batch>(`v1/batches/${id}?wait=${wait}`, { signal });
    const start = performance.now();
    if (work.finished > lines.length && (start >= due || !isOpen(work))) {
      const text = await (await request(`v1/batches/${id}/results?summary=true`, { signal })).text();
      lines = text.split('\n').flatMap((line) => (line ? (JSON.parse(line) as ResultLine) : []));
      due = start + (performance.now() - start) / TABLE_SHARE;
    }
    return { work, lines };
  };
  return watch(look, signal, report);
}

/** The newest batches and single validations, reported anew for as long as one of them is open. */
export async function watchRecentWork(signal: AbortSignal, report: (work: (Batch | Validation)[]) => void) {
  const newest = async (list: string) =>
    (await requestJson<{ items: (Batch | Validation)[] }>(`v1/${list}?limit=${RECENT.count}`, { signal }))
      .items;
  const look = () => Promise.all([newest('batches'), newest('validations')]);
  for (;;) {
    const work = (await patiently(look, signal, () => {}))
      .flat()
      .toSorted((a, b) => b.createdAt.localeCompare(a.createdAt))
      .slice(0, RECENT.count);
    if (!work.some(isOpen)) return work;
    report(work);
    await pause(RECENT.refreshMilliseconds);
  }
}

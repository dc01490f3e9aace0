import { InputError } from '../../network/input-error.js';
import { inNetworkOrder } from '../../network/like.js';
import type { Network } from '../../network/network.js';
import type { Operation } from '../../network/result.js';
import type { InputFile } from '../input-file.js';
import { decodeText, quote, type Located } from '../text.js';

type Saved = { result?: Saved; steps?: Saved[]; operation?: Operation; nodes?: unknown } | null | undefined;

export function readStartFile(file: InputFile, network: Network): Operation {
  const at: Located = { error: (code, reason) => new InputError(code, reason, { file: file.name }) };
  const { text } = decodeText(file);
  let saved: unknown;
  try {
    saved = JSON.parse(text);
  } catch {
    throw at.error('invalid-result', 'one result is expected, as JSON; --format jsonl writes it');
  }
  return startFrom(saved, network, at);
}

/** From an operation, a result with one, or the last step of an earlier day; bare or as the service wraps it. */
export function startFrom(saved: unknown, network: Network, at: Located): Operation {
  const result = (saved as Saved)?.result ?? (saved as Saved);
  const holder = Array.isArray(result?.steps) ? result.steps.at(-1) : result;
  try {
    const operation = inNetworkOrder(network, holder?.nodes ? (holder as Operation) : holder?.operation);
    checkPressures(operation);
    return { ...operation, decisions: Array.isArray(operation.decisions) ? operation.decisions : [] };
  } catch (error) {
    throw error instanceof InputError ? at.error('invalid-result', error.reason) : error;
  }
}

function checkPressures({ nodes, arcs }: Operation): void {
  const empty = nodes.find(({ pressure }) => pressure <= 0);
  if (empty) {
    const reason = `the pressure at ${quote(empty.id)} must be above 0, but is ${empty.pressure}`;
    throw new InputError('invalid-result', reason);
  }
  const odd = arcs.find(
    (arc: { id: string; cells?: unknown }) => arc.cells !== undefined && !areCells(arc.cells),
  );
  if (odd) {
    const reason = `the cells of ${quote(odd.id)} must have n flows and n − 1 pressures above 0`;
    throw new InputError('invalid-result', reason);
  }
}

function areCells(cells: unknown): boolean {
  const { flows, pressures } = (cells ?? {}) as Record<string, unknown>;
  const areNumbers = (list: unknown): list is number[] => Array.isArray(list) && list.every(Number.isFinite);
  return (
    areNumbers(flows) &&
    areNumbers(pressures) &&
    pressures.length === flows.length - 1 &&
    pressures.every((pressure) => pressure > 0)
  );
}

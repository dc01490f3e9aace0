import type { Warning } from '../network/warning.js';
import { quote } from './text.js';

const NAMED_IDS = 3;

/** Gathers a file's warnings, so that a thing which recurs at many elements is said once. */
export class WarningList {
  private readonly entries = new Map<string, { code: string; ids: Set<string> }>();

  constructor(private readonly file: string) {}

  add(code: string, message: string, id?: string): void {
    const entry = this.entries.get(message) ?? { code, ids: new Set() };
    this.entries.set(message, entry);
    if (id !== undefined) entry.ids.add(id);
  }

  toArray(): Warning[] {
    return Array.from(this.entries, ([message, { code, ids }]) => ({
      code,
      message: `${this.file}: ${message}${ids.size > 0 ? ` (${listOf([...ids])})` : ''}`,
    }));
  }
}

/** The first few of some names, quoted, and how many more there are. */
export function listOf(names: readonly string[]): string {
  const named = names.slice(0, NAMED_IDS).map(quote).join(', ');
  return names.length > NAMED_IDS ? `${named} and ${names.length - NAMED_IDS} more` : named;
}

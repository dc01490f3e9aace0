import { listOf, type Warning } from '../network/warning.js';
import { quote } from './text.js';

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
      message: `${this.file}: ${message}${ids.size > 0 ? ` (${quotedList([...ids])})` : ''}`,
    }));
  }
}

export const quotedList = (names: readonly string[]) => listOf(names, quote);

import type { InputError } from '../../network/input-error.js';
import { contentOf } from './python.js';

export interface Table {
  name: string;
  columns: ReadonlyMap<unknown, number>;
  error(code: string, reason: string, element: string): InputError;
}

/** A row of one of the network's tables. A cell is empty where it is null, or its column is missing. */
export class Row {
  constructor(
    readonly table: Table,
    readonly index: number,
    private readonly cells: readonly unknown[],
  ) {}

  /** Such as `pipe_3`. */
  get id(): string {
    return `${this.table.name}_${this.index}`;
  }

  get inService(): boolean {
    return this.flag('in_service');
  }

  error(code: string, reason: string): InputError {
    return this.table.error(code, reason, `${this.table.name} ${this.index}`);
  }

  cell(column: string): unknown {
    const at = this.table.columns.get(column);
    const value = at === undefined ? undefined : this.cells[at];
    return typeof value === 'object' ? (contentOf(value) ?? undefined) : value;
  }

  number(column: string, ifEmpty?: number): number {
    const value = this.cell(column) ?? ifEmpty;
    if (typeof value === 'number' && Number.isFinite(value)) return value;
    if (value === undefined) throw this.error('missing-value', `${column} is missing`);
    throw this.error('invalid-number', `${column} is not a number`);
  }

  positive(column: string, ifEmpty?: number): number {
    const value = this.number(column, ifEmpty);
    if (value > 0) return value;
    throw this.error('invalid-value', `${column} must be above 0, but is ${value}`);
  }

  notNegative(column: string, ifEmpty?: number): number {
    const value = this.number(column, ifEmpty);
    if (value >= 0) return value;
    throw this.error('invalid-value', `${column} must not be negative, but is ${value}`);
  }

  /** An empty cell is true. */
  flag(column: string): boolean {
    const value = this.cell(column) ?? true;
    if (typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
    throw this.error('invalid-value', `${column} must be true or false`);
  }
}

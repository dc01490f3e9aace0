import type { InputError } from '../../network/input-error.js';
import type { ErrorList } from '../error-list.js';
import { parseJson } from '../json/value.js';
import { DEFAULT_LIMITS, type XmlLimits } from '../limits.js';
import { errorAt, quote, type TextFile } from '../text.js';
import type { WarningList } from '../warnings.js';
import { classOf, contentOf, fieldsOf, isFields, parsePython, type Fields } from './python.js';
import { Row, type Table } from './table.js';

/** A saved pandapipes network while it is read. A table is parsed only when it is asked for. */
export class SavedNet {
  readonly entries: Fields;
  private valuesLeft: number;

  constructor(
    private readonly file: TextFile,
    private readonly limits: Partial<XmlLimits>,
    readonly warnings: WarningList,
    readonly errors: ErrorList,
  ) {
    this.valuesLeft = limits.maxXmlElements ?? DEFAULT_LIMITS.maxXmlElements;
    const root = parsePython(file.text);
    if (root === undefined) {
      // The slower parser can say where the fault is.
      parseJson(file, limits);
      throw errorAt(
        file,
        0,
        'malformed-json',
        'malformed JSON: pandapipes writes no comments or trailing commas',
      );
    }
    if (classOf(root) !== 'pandapipesNet') {
      const reason = `expected one pandapipesNet, but found ${quote(classOf(root) || 'other JSON')}`;
      throw errorAt(file, 0, 'wrong-file-kind', reason);
    }
    this.entries = fieldsOf(root);
  }

  get tableNames(): string[] {
    return Object.keys(this.entries).filter((name) => /DataFrame$/.test(classOf(this.entries[name])));
  }

  /** A whole table stands on one line, so the error points at its name. */
  error(entry: string, code: string, reason: string, element = entry): InputError {
    const key = this.file.text.indexOf(`${JSON.stringify(entry)}: {`);
    return errorAt(this.file, Math.max(key, 0), code, reason, { element });
  }

  /** None, where the file lacks the table. */
  rows(name: string): Row[] {
    const saved = this.entries[name];
    if (saved === undefined) return [];
    const content = contentOf(saved);
    const { columns, index, data } = isFields(content) ? content : ({} as Fields);
    if (
      !Array.isArray(columns) ||
      !Array.isArray(index) ||
      !Array.isArray(data) ||
      index.length !== data.length
    )
      throw this.error(name, 'malformed-json', 'expected a table with columns, index and data');
    if ((this.valuesLeft -= data.length * Math.max(columns.length, 1)) < 0) {
      const { maxXmlElements = DEFAULT_LIMITS.maxXmlElements } = this.limits;
      throw this.error(
        name,
        'too-many-elements',
        `the file has more values than the limit of ${maxXmlElements}`,
      );
    }
    const table: Table = {
      name,
      columns: new Map(columns.map((column, at) => [column, at])),
      error: (code, reason, element) => this.error(name, code, reason, element),
    };
    return data.map((cells: unknown, at) => {
      if (Array.isArray(cells)) return new Row(table, index[at] as number, cells);
      throw this.error(name, 'malformed-json', 'expected a list of cells for each row');
    });
  }

  /** What `read` makes of each row of a table of components. A row that it cannot read adds an error. */
  each<Result>(name: string, read: (row: Row) => Result | undefined): Result[] {
    const seen = new Set<number>();
    return this.errors.each(this.rows(name), (row) => {
      if (!Number.isSafeInteger(row.index))
        throw this.error(name, 'invalid-value', 'an index is not a whole number');
      if (seen.size === seen.add(row.index).size) throw row.error('duplicate-id', 'the index is used twice');
      return read(row);
    });
  }
}

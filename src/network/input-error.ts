export interface Place {
  file?: string;
  /** Of a workbook. `line` is then the row. */
  sheet?: string;
  line?: number;
  /** Such as `pipe "p1"`, or a column of a sheet. */
  element?: string;
}

/** Input that cannot be used. The message names the file, the place and the cause. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    /** Stable and in kebab case, for programs. */
    readonly code: string,
    readonly reason: string,
    readonly place: Place = {},
  ) {
    super(placed(reason, place));
  }
}

function placed(reason: string, { file, sheet, line, element }: Place): string {
  const row = line === undefined ? undefined : `${sheet === undefined ? 'line' : 'row'} ${line}`;
  const where = [file, sheet && `sheet ${JSON.stringify(sheet)}`, row, element].filter(Boolean).join(', ');
  return where ? `${where}: ${reason}` : reason;
}

/** The first of a file's errors, with a line for each other one added to its reason. */
export function joinErrors([first, ...others]: readonly InputError[], hasMore: boolean): InputError {
  const lines = others.map(({ reason, place }) => placed(reason, { ...place, file: undefined }));
  if (hasMore) lines.push('further errors, which are not listed');
  return new InputError(first.code, [first.reason, ...lines].join('\n  also '), first.place);
}

/** One for each error that `joinErrors` put in. Any other line break came with the input, and stays. */
export const linesOf = (message: string): string[] => message.split(/\n(?= {2}also )/);

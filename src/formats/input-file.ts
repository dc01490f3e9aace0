export interface InputFile {
  /** Shown in messages. What the file holds is told from its bytes. */
  name: string;
  bytes: Uint8Array;
}

export interface NetworkFiles {
  net: InputFile;
  /** Compressor stations. */
  cs?: InputFile;
  /** Combined decisions. */
  cdf?: InputFile;
}

const NOMINATION_EXTENSIONS = new Set(['scn', 'xml', 'json', 'csv', 'tsv', 'xlsx', 'xlsm']);
/** These may well hold nominations: where they cannot be read, they fail visibly instead of being passed over. */
export const CONTAINER = /\.(zip|gz|xls|xlsb|ods)$/i;
export const WORKBOOK = /\.xls[xm]$/i;
/** Each of these holds one nomination, whereas a sheet may hold several. */
export const SINGLE_NOMINATION = /\.(scn|xml|json)$/i;
const SYSTEM_FILE = /^(\.(?!\.?$)|~\$|__MACOSX$|Thumbs\.db$|desktop\.ini$)/i;

const segments = (path: string): string[] => path.split(/[/\\]/);

/** The last part of a path, without its extension. */
export function stemOf(path: string): string {
  return (segments(path).at(-1) ?? '').replace(/\.[^.]*$/, '');
}

/** In lower case and without the dot. */
export function extensionOf(path: string): string {
  return /\.([^./\\]*)$/.exec(path)?.[1].toLowerCase() ?? '';
}

/** Whether a path within a folder or an archive is one that operating systems and office programs leave. */
export function isSystemFile(relativePath: string): boolean {
  return segments(relativePath).some((segment) => SYSTEM_FILE.test(segment));
}

/** Whether a file within a folder or an archive is taken for a nomination. */
export function isNominationName(relativePath: string): boolean {
  return NOMINATION_EXTENSIONS.has(extensionOf(relativePath)) && !isSystemFile(relativePath);
}

/** How much of a file's start `isPandapipes` needs. */
export const TELLING_BYTES = 16_384;

/** Whether a text starts as the JSON of pandapipes does. */
export function isPandapipes(text: string): boolean {
  const start = text.slice(0, TELLING_BYTES);
  return /^\s*\{/.test(start) && /"_class"\s*:\s*"pandapipesNet"|"_module"\s*:\s*"pandapipes\./.test(start);
}

export function isZip(bytes: Uint8Array): boolean {
  return (
    bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5) && bytes[3] === bytes[2] + 1
  );
}

import { StartError } from '../jobs/start-error.js';

export interface NamedKey {
  /** Several keys may share one, so that a token can be replaced without a gap. */
  name: string;
  token: string;
  readOnly: boolean;
}

export const KEY_NAME_PATTERN = '^[A-Za-z0-9][A-Za-z0-9_.-]{0,63}$';

/** Reads GASNOVA_NAMED_KEYS. Messages give an entry's place only, since any part of a bad one may be the token. */
export function parseNamedKeys(text: string, plainKeys: string[]): NamedKey[] {
  const tokens = new Set(plainKeys);
  return text.split(',').flatMap((entry, at) => {
    if (!entry.trim()) return [];
    const refuse = (reason: string) => new StartError(`Entry ${at + 1} of GASNOVA_NAMED_KEYS ${reason}.`);
    const [name, token, ...rest] = entry.split(':').map((part) => part.trim());
    const readOnly = rest.length > 0;
    if (!token || token === 'read-only' || (readOnly && rest.join(':') !== 'read-only'))
      throw refuse('must be NAME:TOKEN or NAME:TOKEN:read-only, with no colon or comma in the token');
    if (!new RegExp(KEY_NAME_PATTERN).test(name))
      throw refuse(
        'needs a name of up to 64 letters, digits, "_", "." and "-" that starts with a letter or digit',
      );
    if (!/^[ -~]+$/.test(token)) throw refuse('has a token with characters outside printable ASCII');
    if (tokens.has(token)) throw refuse('repeats the token of another key');
    tokens.add(token);
    return { name, token, readOnly };
  });
}

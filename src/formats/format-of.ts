import { cutOrigin } from './sheet/origin.js';
import type { TextFile } from './text.js';

export function formatOf({ text }: TextFile): 'xml' | 'json' | 'sheet' {
  if (cutOrigin(text).origin) return 'sheet';
  // The second pattern is XML behind stray text, for which the XML reader has the better message.
  if (/^\s*<|<\?xml\s|<(\w+:)?boundaryValue[\s>]/.test(text)) return 'xml';
  return /^\s*(\{|\[\s*[[{\]"]|\/[/*])/.test(text) ? 'json' : 'sheet';
}

// A sheet of a workbook goes on as a CSV file of its own. Its last line says where it came from.

export interface Origin {
  sheet: string;
  /** How many of the workbook's sheets hold nominations. */
  sheets: number;
  /** The sheets that hold numbers and are not read, as a list for a message. */
  unread: string;
}

const START = '\nworkbook=';

export const originLine = (origin: Origin): string => START + JSON.stringify(origin);

/** A last line that only looks like an origin stays in the text. */
export function cutOrigin(text: string): { text: string; origin?: Origin } {
  const at = text.lastIndexOf(START);
  if (at === -1) return { text };
  try {
    const { sheet, sheets, unread } = JSON.parse(text.slice(at + START.length)) as Record<string, unknown>;
    if (typeof sheet === 'string' && typeof sheets === 'number' && sheets >= 1 && typeof unread === 'string')
      return { text: text.slice(0, at), origin: { sheet, sheets, unread } };
  } catch {
    // It is a row like any other.
  }
  return { text };
}

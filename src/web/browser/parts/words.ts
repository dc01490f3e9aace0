/** "2,084", or "2,084 nominations". */
export function count(number: number, noun?: string, plural = `${noun}s`): string {
  const digits = number.toLocaleString('en');
  return noun ? `${digits} ${number === 1 ? noun : plural}` : digits;
}

export const contains = (text: string, sought: string): boolean =>
  text.toLowerCase().includes(sought.trim().toLowerCase());

export const dateAndTime = (time: string): string =>
  new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

const reported = new Set<string>();

/** Says once what is left out, on standard output, so that it stays with the tables. */
export function reportSkipped(what: string): void {
  if (!reported.has(what)) console.log(`SKIPPED: ${what}`);
  reported.add(what);
}

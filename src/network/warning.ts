/** Something in the input that did not stop the run, but that the user should know. */
export interface Warning {
  /** Stable and in kebab case, for programs. */
  code: string;
  message: string;
}

const NAMED = 3;

/** The first few of some names, and how many more there are. */
export function listOf(names: readonly string[], show = (name: string) => name): string {
  const named = names.slice(0, NAMED).map(show).join(', ');
  return names.length > NAMED ? `${named} and ${names.length - NAMED} more` : named;
}

// An option is declared once. Its flag, query parameter, OpenAPI entry, check and row in the manual follow.

import { InputError } from '../network/input-error.js';

/** `placeholder` names the value in a flag's usage. `otherwise` says in words what holds if none is given. */
export type Option = { help: string } & (
  | { type: 'flag'; label: string }
  | { type: 'choice'; placeholder: string; values: readonly string[]; otherwise: string }
  | { type: 'number'; placeholder: string; default?: number }
  | { type: 'text'; placeholder: string; isRequired?: true }
  | { type: 'list'; placeholder: string; values?: readonly string[]; otherwise?: string }
);

export type OptionTable = Record<string, Option>;

type Word<Declared> = Declared extends { values: readonly (infer Value)[] } ? Value : string;
type ValueOf<Declared extends Option> = {
  flag: boolean;
  number: number;
  text: string;
  choice: Word<Declared>;
  list: readonly Word<Declared>[];
}[Declared['type']];

export type OptionValues<Table extends OptionTable> = {
  -readonly [Name in keyof Table]?: ValueOf<Table[Name]>;
};

export const flagOf = (name: string) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

export const helpOf = (option: Option) =>
  'otherwise' in option ? `${option.help.slice(0, -1)}; ${option.otherwise}.` : option.help;

/** The declared options among the given values, in the table's order. A bad one is an `InputError`. */
export function checkOptions<Table extends OptionTable>(table: Table, given: object): OptionValues<Table> {
  const checked: Record<string, unknown> = {};
  for (const [name, option] of Object.entries(table)) {
    const value = (given as Record<string, unknown>)[name];
    if (value === undefined || value === null) {
      if ('isRequired' in option)
        throw new InputError('invalid-option', 'is missing', { element: `option "${name}"` });
      continue;
    }
    const demand = unmetDemand(option, value);
    if (demand) {
      const shown = typeof value === 'number' ? value : JSON.stringify(value);
      throw new InputError('invalid-option', `must be ${demand}, not ${shown}`, {
        element: `option "${name}"`,
      });
    }
    checked[name] = value;
  }
  return checked as OptionValues<Table>;
}

function unmetDemand(option: Option, value: unknown): string | false {
  if (option.type === 'flag') return typeof value !== 'boolean' && 'true or false';
  if (option.type === 'number') return !(typeof value === 'number' && value >= 0) && 'a number, 0 or more';
  if (option.type === 'text') return typeof value !== 'string' && 'a string';
  if (option.type === 'list') {
    const fits = (item: unknown) => typeof item === 'string' && (option.values?.includes(item) ?? true);
    return (
      !(Array.isArray(value) && value.every(fits)) && `a list of ${option.values?.join(', ') ?? 'strings'}`
    );
  }
  return !option.values.includes(value as string) && `one of ${option.values.join(', ')}`;
}

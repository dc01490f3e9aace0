import type { InputFile } from '../../formats/input-file.js';
import { InputError, type Place } from '../../network/input-error.js';
import type { StoredResult } from '../../verify/index.js';
import type { Input } from '../inputs.js';

const baseName = (path: string) => path.replace(/^.*[\\/]/s, '');

/** Finds the nomination or the day that a result is about: by its file's name, or else by its id. */
export class Finder<Subject extends { id: string }> {
  private readonly byName = new Map<string, Input[]>();
  private readonly byBaseName = new Map<string, Input[]>();
  /** Of the inputs that were read; undefined for one that could not be. */
  private readonly ids = new Map<Input, string | undefined>();

  constructor(
    readonly inputs: readonly Input[],
    private readonly parse: (file: InputFile) => Subject,
  ) {
    const file = (index: Map<string, Input[]>, key: string, input: Input) =>
      index.get(key)?.push(input) ?? index.set(key, [input]);
    for (const input of inputs) {
      for (const name of new Set([input.name, input.path])) file(this.byName, name, input);
      file(this.byBaseName, baseName(input.name), input);
    }
  }
  async find({ file = '', nomination: id }: StoredResult, place: Place): Promise<Subject> {
    const named = this.byName.get(file) ?? this.byBaseName.get(baseName(file)) ?? this.inputs;
    const matches = named.length === 1 ? named : await this.withId(named, id);
    if (matches.length !== 1) {
      const which = `nomination "${id}"${file ? ` of ${file}` : ''}`;
      const paths = matches.slice(0, 2).map(({ path }) => path);
      throw matches.length === 0
        ? new InputError('missing-nomination', `${which} is not among the readable --nominations`, place)
        : new InputError('ambiguous-nomination', `${which} could be ${paths.join(' or ')}`, place);
    }
    const nomination = await this.read(matches[0]);
    // A nomination that has no id of its own is named after its file, which an upload may have lost.
    if (nomination.id !== id && file !== '') {
      const reason = `the result is about "${id}", but ${matches[0].path} holds "${nomination.id}"`;
      throw new InputError('missing-nomination', reason, place);
    }
    return nomination;
  }

  private async withId(candidates: readonly Input[], id: string): Promise<Input[]> {
    for (const input of candidates) {
      if (!this.ids.has(input)) this.ids.set(input, (await this.read(input).catch(() => undefined))?.id);
    }
    return candidates.filter((input) => this.ids.get(input) === id);
  }

  private async read(input: Input): Promise<Subject> {
    return this.parse(await input.read());
  }
}

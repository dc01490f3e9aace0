import { readDay } from '../../formats/day/index.js';
import { readNomination } from '../../formats/index.js';
import type { Day } from '../../network/day.js';
import type { Place } from '../../network/input-error.js';
import { nominationLike } from '../../network/like.js';
import type { Network } from '../../network/network.js';
import type { Nomination } from '../../network/nomination.js';
import { QUESTIONS } from '../../questions/index.js';
import type { StoredResult } from '../../verify/index.js';
import { bundled } from '../bundles.js';
import { InputList } from '../inputs.js';
import type { VerifyFlags } from '../options.js';
import { Finder } from './finder.js';

/** The files of `--nominations`, as nominations or as days. Close it after the last use. */
export class Subjects {
  private readonly lists: InputList[] = [];
  private nominations?: Finder<Nomination>;
  private days?: Finder<Day>;

  constructor(
    private readonly network: Network,
    private readonly flags: VerifyFlags,
  ) {}

  async nominationOf(result: StoredResult, place: Place): Promise<Nomination> {
    const { network } = this;
    this.nominations ??= new Finder(await this.inputs(true), (file) => readNomination(file, network));
    if (this.nominations.inputs.length > 0) return this.nominations.find(result, place);
    // A simulation may have had its flows from an earlier result.
    const own =
      network.own ?? (result.status && nominationLike(network, result.nomination, result.operation));
    return own ?? this.nominations.find(result, place);
  }

  async dayOf(result: StoredResult, place: Place): Promise<Day> {
    const { network, flags } = this;
    this.days ??= new Finder(await bundled(QUESTIONS.day, network, await this.inputs(false), flags), (file) =>
      readDay(file, network),
    );
    return this.days.find(result, place);
  }

  close(): void {
    for (const list of this.lists) list.close();
  }

  private async inputs(splitsSheets: boolean) {
    const list = await InputList.of(this.flags.nominations ?? [], splitsSheets);
    this.lists.push(list);
    return list.inputs;
  }
}

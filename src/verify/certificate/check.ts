// Follows a certificate on the network as given. It takes nothing on trust, not even the certificate's form.

import type { SumTerm } from '../../network/certificate.js';
import type { Instance } from '../../network/instance.js';
import type { Nomination } from '../../network/nomination.js';
import type { CompressorModel } from '../../network/result.js';
import { gasLawFault } from '../gas-law.js';
import { compare } from './comparison.js';
import { Conduit } from './conduit.js';
import { isLink } from './elements.js';
import { demand, Knowledge, Rejection, Setting } from './knowledge.js';
import { byArc, byBalance, byGroup, bySum } from './rules.js';

const DEEPEST = 1000;

function list(value: unknown): unknown[] {
  demand(Array.isArray(value), 'a list is missing');
  return value;
}

function figure(value: unknown): number {
  demand(typeof value === 'number' && Number.isFinite(value), 'a number is missing');
  return value;
}

function place(value: unknown, among: ArrayLike<unknown>): number {
  demand(
    Number.isInteger(value) && figure(value) >= 0 && figure(value) < among.length,
    `there is no number ${String(value)}`,
  );
  return value as number;
}

/** Why a certificate does not show that the instance is infeasible; undefined if it does. `onStep` may throw to end the check. */
export function certificateFault(
  instance: Instance,
  nomination: Nomination,
  compressors: CompressorModel,
  certificate: unknown,
  onStep = () => {},
): string | undefined {
  const lawFault = gasLawFault(
    instance,
    nomination,
    instance.pressureUpper.reduce((most, upper) => Math.max(most, upper), 0),
  );
  if (lawFault) return `the gas law ${lawFault}`;
  const setting = new Setting(instance, compressors !== 'idealized');
  const { nodes, arcs, decisionGroups } = instance.network;
  const path: number[] = [];
  let sets: number[][] = [];
  const weighted = (pairs: unknown) =>
    list(pairs)
      .map(list)
      .map(([set, value]): [number[], number] => [sets[place(set, sets)], figure(value)]);

  function follow(known: Knowledge, steps: unknown): Knowledge {
    demand(path.length < DEEPEST, 'the cases are nested too deeply');
    for (const [at, step] of list(steps).entries()) {
      if (known.isEmpty) break;
      path.push(at + 1);
      onStep();
      apply(known, list(step));
      path.pop();
    }
    return known;
  }

  function inCase(known: Knowledge, statement: unknown, steps: unknown): Knowledge {
    const own = known.copy();
    own.take(String(statement), true);
    return follow(own, steps);
  }

  /** A statement holds if its opposite is refuted. */
  function conclude(known: Knowledge, statement: unknown, isRefuted: () => boolean): void {
    const undo = typeof statement === 'string' && known.take(statement, false);
    demand(known.isEmpty || isRefuted(), `${undo ? `"${statement}"` : 'a contradiction'} does not follow`);
    if (!undo) return void (known.isEmpty = true);
    undo();
    known.take(statement, true);
  }

  function apply(known: Knowledge, [rule, first, second, third]: unknown[]): void {
    switch (rule) {
      case 'arc':
        return conclude(known, second, () => byArc(known, place(first, arcs)));
      case 'group':
        return conclude(known, second, () => byGroup(known, place(first, decisionGroups)));
      case 'balance':
        return conclude(known, second, () => byBalance(known, sets[place(first, sets)]));
      case 'sum': {
        const terms = list(first)
          .map(list)
          .map(([arc, law, from, to, flow]): SumTerm => [
            place(arc, arcs),
            figure(law),
            figure(from),
            figure(to),
            figure(flow),
          ]);
        return conclude(known, third, () => bySum(known, terms, weighted(second)));
      }
      case 'join':
        for (const arc of list(first).map((each) => place(each, arcs))) {
          demand(
            !(setting.elements[arc] instanceof Conduit) && known.modes[arc].every(isLink),
            `arc ${arc} may have two pressures`,
          );
          known.join(setting.ends.from[arc], setting.ends.to[arc]);
        }
        return;
      case 'comparison': {
        const ducts = list(third)
          .map(list)
          .map(([arc, flow]): [number, number] => [place(arc, arcs), figure(flow)]);
        return compare(known, first === '<' ? 1 : -1, weighted(second), ducts);
      }
      case 'assume':
        demand(inCase(known, first, second).isEmpty, `the case "${String(first)}" is not refuted`);
        return void known.take(String(first), false);
      case 'cases': {
        const cases = list(first).map(list);
        const rest = known.copy();
        for (const [statement] of cases) rest.take(String(statement), false);
        demand(rest.isEmpty, 'a case is missing');
        return known.takeHull(
          cases
            .map(([statement, steps]) => inCase(known, statement, steps))
            .filter(({ isEmpty }) => !isEmpty),
        );
      }
      default:
        throw new Rejection('there is no such rule');
    }
  }

  try {
    const { format, sets: given, steps } = (certificate ?? {}) as Record<string, unknown>;
    demand(format === 1, 'its format is not 1');
    sets = list(given).map((set) => list(set).map((node) => place(node, nodes)));
    return follow(Knowledge.given(setting), steps).isEmpty ? undefined : 'it ends without a contradiction';
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return `${path.length > 0 ? `in step ${path.join('.')}, ` : ''}${error.message}`;
  }
}

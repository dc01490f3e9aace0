// What a day's chart shows, in the units in which people read it. Times are hours since the start.

import { timesOf, type Day } from '../../network/day.js';
import type { Instance } from '../../network/instance.js';
import { joinDay } from '../../network/join-day.js';
import type { Network } from '../../network/network.js';
import { clamp, range, type Range } from '../../network/range.js';
import { restricted } from '../../network/restrictions.js';
import type { Operation, ValidationResult } from '../../network/result.js';
import type { Point } from '../geometry.js';
import { ALERT, INK, SELECTION } from '../palette.js';

const NODES_SHOWN = 3;

export interface Panel {
  title: string;
  series: { label?: string; colour: string; isLimit?: boolean; points: Point[] }[];
}

/** A day's result over time. Moment 0 is the start, and each step's end is a further one. */
export class Timeline {
  /** At the beginning of each period, and at the end. */
  readonly marks: { hour: number; time: string }[];
  readonly moments: { hour: number; period: number; operation: Operation }[];
  private readonly instances: Instance[];

  constructor(
    private readonly network: Network,
    day: Day,
    private readonly result: ValidationResult,
  ) {
    let hour = 0;
    this.marks = timesOf(day).map((time, at) => ({
      time,
      hour: (hour += (day.periods[at - 1]?.minutes ?? 0) / 60),
    }));
    hour = 0;
    const { start, steps = [] } = result;
    const ends = steps.map(({ period, minutes, operation }) => ({
      hour: (hour += minutes / 60),
      period,
      operation,
    }));
    this.moments = start ? [{ hour: 0, period: 0, operation: start }, ...ends] : [];
    this.instances = joinDay(network, restricted(day, result.restrictions)).periods.map(
      ({ instance }) => instance,
    );
  }

  limitsIn(period: number): Range[] {
    const { pressureLower, pressureUpper } = this.instances[period];
    return this.network.nodes.map((_, node) => range(pressureLower[node], pressureUpper[node]));
  }

  /** Flows, line pack, and the pressures of a chosen node and of the entries and exits that come closest to a limit. */
  panels(chosen?: string): Panel[] {
    const { network, moments } = this;
    const side = (label: string, sign: number, colour: string) => ({
      label,
      colour,
      points: this.flows(sign),
    });
    const flows = { title: 'Flow, 1000 m³/h', series: [side('in', 1, SELECTION), side('out', -1, INK)] };
    if (moments.length === 0) return [flows];
    const points = this.result.steps!.map(({ linePack }, step) => ({
      x: moments[step + 1].hour,
      y: linePack,
    }));
    const nodes = network.nodes
      .flatMap(({ id, kind }, node) =>
        id === chosen
          ? { node, margin: -Infinity }
          : kind === 'innode'
            ? []
            : { node, margin: this.marginOf(node) },
      )
      .sort((a, b) => a.margin - b.margin)
      .slice(0, NODES_SHOWN);
    return [
      flows,
      { title: 'Line pack, 1000 m³', series: [{ colour: INK, points }] },
      ...nodes.map(({ node }) => this.pressures(node)),
    ];
  }

  /** As operated, or else as nominated. */
  private flows(sign: number): Point[] {
    const total = (supplies: number[]) =>
      supplies.reduce((sum, supply) => sum + Math.max(sign * supply, 0), 0);
    if (this.moments.length === 0)
      return this.stairs(({ supplyLower, supplyUpper }) =>
        total(Array.from(supplyLower, (lower, node) => clamp(0, range(lower, supplyUpper[node])))),
      );
    return this.moments.slice(1).flatMap(({ hour, operation }, step) => {
      const y = total(operation.nodes.map(({ supply }) => supply));
      return [
        { x: this.moments[step].hour, y },
        { x: hour, y },
      ];
    });
  }

  private pressures(node: number): Panel {
    const limits = (['pressureLower', 'pressureUpper'] as const)
      .map((side) => ({
        colour: ALERT,
        isLimit: true,
        points: this.stairs((instance) => instance[side][node]),
      }))
      .filter(({ points }) => points.every(({ y }) => Number.isFinite(y)));
    const points = this.moments.map(({ hour, operation }) => ({
      x: hour,
      y: operation.nodes[node].pressure,
    }));
    return { title: `${this.network.nodes[node].id}, bar`, series: [...limits, { colour: INK, points }] };
  }

  /** A node whose pressure is fixed tells nothing, and comes last. */
  private marginOf(node: number): number {
    return this.moments.reduce((least, { period, operation }) => {
      const [lower, upper] = [
        this.instances[period].pressureLower[node],
        this.instances[period].pressureUpper[node],
      ];
      const { pressure } = operation.nodes[node];
      return lower === upper
        ? least
        : Math.min(least, (pressure - lower) / pressure, (upper - pressure) / pressure);
    }, Number.MAX_VALUE);
  }

  private stairs(valueOf: (instance: Instance) => number): Point[] {
    return this.instances.flatMap((instance, period) =>
      [period, period + 1].map((at) => ({ x: this.marks[at].hour, y: valueOf(instance) })),
    );
  }
}

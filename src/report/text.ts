import type { Network } from '../network/network.js';
import type { Curtailment, Operation, ValidationResult } from '../network/result.js';
import type { ResultOrFailure } from './counts.js';
import { printable } from './printable.js';
import { table } from './table.js';

const KINDS = { valve: 'valve', controlValve: 'control valve', compressorStation: 'compressor station' };

/** Without the "-0.0" that rounding gives a tiny negative flow. */
const fixed = (value: number, digits: number) => (Number(value.toFixed(digits)) + 0).toFixed(digits);

export const duration = (seconds: number) =>
  seconds < 1 ? `${Math.max(Math.round(seconds * 1000), 1)} ms` : `${seconds.toFixed(1)} s`;

/** A result for people. With `details`, the network's switches and machines are listed too. */
export function textReport(outcome: ResultOrFailure, details?: Network): string {
  const lines = 'error' in outcome ? [] : resultLines(outcome, details);
  const heading =
    'error' in outcome
      ? [`${outcome.file}: FAILED`, `  ${outcome.error.message}`]
      : [
          `${nameOf(outcome)}: ${outcome.verdict.toUpperCase()} ` +
            `(${outcome.compressorModel} compressors, ${duration(outcome.stats.seconds)})`,
        ];
  return `${[...heading, ...lines].map(printable).join('\n')}\n`;
}

/** The nomination's id, and its file where that is named otherwise. */
export function nameOf({ nomination, file }: Pick<ValidationResult, 'nomination' | 'file'>): string {
  if (file === undefined) return nomination;
  return file.replace(/^.*[\\/]|\.[^.]*$/g, '') === nomination ? file : `${file} (${nomination})`;
}

function resultLines(result: ValidationResult, details?: Network): string[] {
  const { diagnosis, curtailment, headroom, operation } = result;
  const lines = [`  ${result.summary}`];
  for (const { id, message } of diagnosis?.bottlenecks ?? []) lines.push(`  - ${id}: ${message}`);
  if (diagnosis?.proof) {
    const { argument, cases } = diagnosis.proof;
    lines.push(`  Proved by ${argument}${cases > 1 ? `, in ${cases} cases` : ''}.`);
  }
  if (headroom) {
    // Rounded down, since a larger factor was not verified.
    lines.push(
      `  Headroom: all flows can be scaled by ${(Math.floor(headroom.factor * 1000) / 1000).toFixed(3)}.`,
    );
  }
  for (const { message } of result.warnings) lines.push(`  Warning: ${message}`);

  const tables = curtailment ? [curtailmentTable(curtailment)] : [];
  if (details && operation)
    tables.push(switchTable(details, operation), unitTable(operation), decisionTable(operation));
  return [...lines, ...tables.flatMap((rows) => (rows.length > 0 ? ['', ...rows] : []))];
}

function curtailmentTable({ total, nodes }: Curtailment): string[] {
  const rows = nodes.map(({ id, nominated, curtailed }) => {
    const [before, after] = [Math.abs(nominated), Math.abs(curtailed)];
    return [
      id,
      nominated < 0 ? 'exit' : 'entry',
      ...[before, after, before - after].map((flow) => fixed(flow, 3)),
    ];
  });
  return [
    `  Feasible with ${fixed(total, 3)} thousand m³/h less:`,
    ...table(['Node', 'Type', 'Nominated', 'Curtailed to', 'Cut'], rows),
  ];
}

function switchTable(network: Network, operation: Operation): string[] {
  const pressures = new Map(operation.nodes.map(({ id, pressure }) => [id, fixed(pressure, 2)]));
  const rows = Object.entries(KINDS).flatMap(([kind, name]) =>
    operation.arcs.flatMap((arc, at) => {
      if (arc.kind !== kind) return [];
      const { from, to } = network.arcs[at];
      const state = [arc.state, arc.configuration].filter(Boolean).join(', ');
      return [[arc.id, name, state, fixed(arc.flow, 1), pressures.get(from) ?? '', pressures.get(to) ?? '']];
    }),
  );
  return table(['Arc', 'Kind', 'State', '1000 m³/h', 'From bar', 'To bar'], rows);
}

function unitTable({ arcs }: Operation): string[] {
  const rows = arcs.flatMap(({ id, units = [] }) =>
    units.map((unit) => [
      id,
      unit.id,
      fixed(unit.flow, 1),
      fixed(unit.inletPressure, 2),
      fixed(unit.outletPressure, 2),
      fixed(unit.speed, 0),
      fixed(unit.power, 0),
      unit.fuel === undefined ? '-' : fixed(unit.fuel, 0),
    ]),
  );
  return table(
    ['Station', 'Unit', '1000 m³/h', 'Inlet bar', 'Outlet bar', '1/min', 'Power kW', 'Fuel kW'],
    rows,
  );
}

const decisionTable = ({ decisions }: Operation) =>
  table(
    ['Decision group', 'Decision'],
    decisions.map(({ group, decision }) => [group, decision]),
  );

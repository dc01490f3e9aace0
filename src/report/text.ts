import { linesOf } from '../network/input-error.js';
import type { Network } from '../network/network.js';
import type { Curtailment, Operation, ValidationResult } from '../network/result.js';
import type { ResultOrFailure } from './counts.js';
import { duration, formatFactor, formatNumber, KIND_NAMES } from './format.js';
import { printable } from './printable.js';
import { table } from './table.js';

const SWITCH_KINDS = ['valve', 'controlValve', 'compressorStation'] as const;

/** A result for people. With `details`, the network's switches and machines are listed too. */
export function textReport(outcome: ResultOrFailure, details?: Network): string {
  const lines =
    'error' in outcome
      ? [`${outcome.file}: FAILED`, ...linesOf(outcome.error.message).map((line) => `  ${line}`)]
      : resultLines(outcome, details);
  return `${lines.map(printable).join('\n')}\n`;
}

/** The nomination's id, and its file where that is named otherwise. */
export function nameOf({ nomination, file }: Pick<ValidationResult, 'nomination' | 'file'>): string {
  if (file === undefined) return nomination;
  return file.replace(/^.*[\\/]|\.[^.]*$/g, '') === nomination ? file : `${file} (${nomination})`;
}

function resultLines(result: ValidationResult, details?: Network): string[] {
  const { verdict, compressorModel, diagnosis, curtailment, headroom, operation, stats } = result;
  const lines = [
    `${nameOf(result)}: ${verdict.toUpperCase()} (${compressorModel} compressors, ${duration(stats.seconds)})`,
    `  ${result.summary}`,
  ];
  for (const { id, message } of diagnosis?.bottlenecks ?? []) lines.push(`  - ${id}: ${message}`);
  if (diagnosis?.proof) {
    const { argument, cases } = diagnosis.proof;
    lines.push(`  Proved by ${argument}${cases > 1 ? `, in ${cases} cases` : ''}.`);
  }
  if (headroom) lines.push(`  Headroom: all flows can be scaled by ${formatFactor(headroom.factor)}.`);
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
      ...[before, after, before - after].map((flow) => formatNumber(flow, 3)),
    ];
  });
  return [
    `  Feasible with ${formatNumber(total, 3)} thousand m³/h less:`,
    ...table(['Node', 'Type', 'Nominated', 'Curtailed to', 'Cut'], rows),
  ];
}

function switchTable(network: Network, operation: Operation): string[] {
  const pressures = new Map(operation.nodes.map(({ id, pressure }) => [id, formatNumber(pressure, 2)]));
  const rows = SWITCH_KINDS.flatMap((kind) =>
    operation.arcs.flatMap((arc, at) => {
      if (arc.kind !== kind) return [];
      const { from, to } = network.arcs[at];
      const name = KIND_NAMES[kind].toLowerCase();
      const state = [arc.state, arc.configuration].filter(Boolean).join(', ');
      return [
        [arc.id, name, state, formatNumber(arc.flow, 1), pressures.get(from) ?? '', pressures.get(to) ?? ''],
      ];
    }),
  );
  return table(['Arc', 'Kind', 'State', '1000 m³/h', 'From bar', 'To bar'], rows);
}

function unitTable({ arcs }: Operation): string[] {
  const rows = arcs.flatMap(({ id, units = [] }) =>
    units.map((unit) => [
      id,
      unit.id,
      formatNumber(unit.flow, 1),
      formatNumber(unit.inletPressure, 2),
      formatNumber(unit.outletPressure, 2),
      formatNumber(unit.speed, 0),
      formatNumber(unit.power, 0),
      unit.fuel === undefined ? '-' : formatNumber(unit.fuel, 0),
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

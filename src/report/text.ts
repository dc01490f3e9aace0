import { linesOf } from '../network/input-error.js';
import type { Network } from '../network/network.js';
import type {
  Conflict,
  Curtailment,
  Operation,
  Relaxation,
  Tolerances,
  ValidationResult,
} from '../network/result.js';
import { readingUnits } from '../network/scale.js';
import { listOf } from '../network/warning.js';
import type { ResultOrFailure } from './counts.js';
import { duration, formatFactor, formatNumber, KIND_NAMES, modelNames } from './format.js';
import { headlineOf, restrictionParts } from './planning.js';
import { printable } from './printable.js';
import { conflictParts, formatFuel, LIMIT_NAMES, limitFigure, savingText } from './remedies.js';
import { table } from './table.js';
import { unitsFor, type Units } from './units.js';

const VIOLATIONS_SHOWN = 20;
const EXITS_SHOWN = 20;
const SWITCH_KINDS = ['valve', 'controlValve', 'compressorStation'] as const;

/** A result for people. With `details`, the network's switches and machines are listed too. */
export function textReport(outcome: ResultOrFailure, details?: Network): string {
  const lines =
    'error' in outcome
      ? [`${outcome.file}: FAILED`, ...linesOf(outcome.error.message).map((line) => `  ${line}`)]
      : resultLines(outcome, details);
  return `${lines.map(printable).join('\n')}\n`;
}

/** One result of an outage study, on one line. */
export function outageLine(result: ValidationResult): string {
  const { outage = '', verdict, curtailment, diagnosis, tolerances, warnings } = result;
  const [cause] = diagnosis?.bottlenecks ?? [];
  const parts = [
    curtailment && `${unitsFor(tolerances).flow.amount(curtailment.total)} lost`,
    cause && `${cause.id} ${cause.message}`,
    warnings.length > 0 && `warnings: ${[...new Set(warnings.map(({ code }) => code))].join(', ')}`,
  ];
  const line = `${nameOf(result)} without ${outage}: ${[verdict.toUpperCase(), ...parts].filter(Boolean).join('; ')}`;
  return `${printable(line)}\n`;
}

/** The nomination's id, and its file where that is named otherwise. */
export function nameOf({ nomination, file }: Pick<ValidationResult, 'nomination' | 'file'>): string {
  if (file === undefined) return nomination;
  return file.replace(/^.*[\\/]|\.[^.]*$/g, '') === nomination ? file : `${file} (${nomination})`;
}

function resultLines(result: ValidationResult, details?: Network): string[] {
  const {
    diagnosis = result.capacity?.binding,
    curtailment,
    headroom,
    optimum,
    relaxation,
    operation,
    tolerances,
    stats,
  } = result;
  const lines = [
    `${nameOf(result)}: ${headlineOf(result).toUpperCase()} (${modelNames(result).join(', ')}, ${duration(stats.seconds)})`,
    `  ${result.summary}`,
  ];
  const restrictions = restrictionParts(result.restrictions);
  if (restrictions.length > 0) lines.push(`  With ${listOf(restrictions)}.`);
  const violations = result.violations ?? [];
  for (const { id, message } of diagnosis?.bottlenecks ?? violations.slice(0, VIOLATIONS_SHOWN))
    lines.push(`  - ${id}: ${message}`);
  if (violations.length > VIOLATIONS_SHOWN)
    lines.push(`  and ${violations.length - VIOLATIONS_SHOWN} more, which --format jsonl lists`);
  if (diagnosis?.proof) {
    const { argument, cases } = diagnosis.proof;
    lines.push(`  Proved by ${argument}${cases > 1 ? `, in ${cases} cases` : ''}.`);
  }
  if (optimum) lines.push(`  Least fuel found: ${formatFuel(optimum.value)} kW, ${savingText(optimum)}.`);
  if (result.certificate) lines.push('  The checker accepts its certificate, which --format jsonl gives.');
  if (headroom) lines.push(`  Headroom: all flows can be scaled by ${formatFactor(headroom.factor)}.`);
  for (const { message } of result.warnings) lines.push(`  Warning: ${message}`);

  const units = unitsFor(tolerances);
  const tables: string[][] = [];
  if (diagnosis?.conflict) tables.push(conflictTable(diagnosis.conflict, units));
  if (result.switchings)
    tables.push(
      table(
        ['Time', 'Arc', 'From', 'To'],
        result.switchings.map(({ time, id, from, to }) => [time, id, from, to]),
      ),
    );
  if (details && result.start) tables.push(startTable(details, result.start, units));
  if (curtailment) tables.push(curtailmentTable(curtailment, tolerances));
  if (relaxation) tables.push(relaxationTable(relaxation, tolerances));
  if (details && operation && result.status) tables.push(pressureTable(details, operation, units));
  if (details && operation)
    tables.push(
      switchTable(details, operation, units, result.regulators),
      unitTable(operation, units),
      decisionTable(operation),
    );
  return [...lines, ...tables.flatMap((rows) => (rows.length > 0 ? ['', ...rows] : []))];
}

function curtailmentTable({ total, nodes }: Curtailment, tolerances?: Tolerances): string[] {
  const { name, factor } = readingUnits(tolerances).flow;
  const figure = (flow: number) => formatNumber(flow * factor, factor === 1 ? 3 : 2);
  const rows = nodes.map(({ id, nominated, curtailed }) => {
    const [before, after] = [Math.abs(nominated), Math.abs(curtailed)];
    return [id, nominated < 0 ? 'exit' : 'entry', ...[before, after, before - after].map(figure)];
  });
  return [
    `  Feasible with ${figure(total)} ${name} less:`,
    ...table(['Node', 'Type', 'Nominated', 'Curtailed to', 'Cut'], rows),
  ];
}

function conflictTable(conflict: Conflict, units: Units): string[] {
  const rows = conflictParts(conflict, units).map(({ id, text }) => [id, text]);
  return rows.length > 0 ? ['  These cannot hold together:', ...table(['Element', 'Part'], rows)] : [];
}

function relaxationTable({ limits }: Relaxation, tolerances?: Tolerances): string[] {
  if (limits.length === 0) return ['  Feasible with no pressure limit changed.'];
  const { unit } = unitsFor(tolerances).pressure;
  const rows = limits.map(({ id, limit, given, needed }) => [
    id,
    LIMIT_NAMES[limit],
    ...[given, needed, needed - given].map((bar) => limitFigure(bar, tolerances)),
  ]);
  return [
    `  Feasible with ${limits.length} pressure ${limits.length === 1 ? 'limit' : 'limits'} changed:`,
    ...table(['Node', 'Limit', `Given ${unit}`, `Needed ${unit}`, 'Change'], rows),
  ];
}

function startTable(network: Network, start: Operation, units: Units): string[] {
  const rows = switchTable(network, start, units);
  return rows.length > 0 ? ['  At the start:', ...rows] : [];
}

/** The entries, and the exits with the lowest pressures. */
function pressureTable(network: Network, { nodes }: Operation, { pressure, flow }: Units): string[] {
  const ofKind = (kind: string) => nodes.filter((_, at) => network.nodes[at].kind === kind);
  const exits = ofKind('sink').sort((a, b) => a.pressure - b.pressure);
  const rows = [...ofKind('source'), ...exits.slice(0, EXITS_SHOWN)].map((node) => [
    node.id,
    pressure.figure(node.pressure),
    flow.figure(node.supply),
  ]);
  const rest =
    exits.length > EXITS_SHOWN ? [`  and ${exits.length - EXITS_SHOWN} exits at higher pressures`] : [];
  return [...table(['Node', pressure.unit, `Supply ${flow.unit}`], rows), ...rest];
}

function switchTable(
  network: Network,
  operation: Operation,
  { pressure, flow }: Units,
  regulators: ValidationResult['regulators'] = [],
): string[] {
  const pressures = new Map(operation.nodes.map((node) => [node.id, pressure.figure(node.pressure)]));
  const rows = SWITCH_KINDS.flatMap((kind) =>
    operation.arcs.flatMap((arc, at) => {
      if (arc.kind !== kind) return [];
      const { from, to } = network.arcs[at];
      const name = KIND_NAMES[kind].toLowerCase();
      const state = [arc.state, regulators.find(({ id }) => id === arc.id)?.case, arc.configuration]
        .filter(Boolean)
        .join(', ');
      return [
        [arc.id, name, state, flow.figure(arc.flow, 1), pressures.get(from) ?? '', pressures.get(to) ?? ''],
      ];
    }),
  );
  return table(['Arc', 'Kind', 'State', flow.unit, `From ${pressure.unit}`, `To ${pressure.unit}`], rows);
}

function unitTable({ arcs }: Operation, { pressure, flow }: Units): string[] {
  const rows = arcs.flatMap(({ id, units = [] }) =>
    units.map((unit) => [
      id,
      unit.id,
      flow.figure(unit.flow, 1),
      pressure.figure(unit.inletPressure),
      pressure.figure(unit.outletPressure),
      formatNumber(unit.speed, 0),
      formatNumber(unit.power, 0),
      unit.fuel === undefined ? '-' : formatNumber(unit.fuel, 0),
    ]),
  );
  return table(
    [
      'Station',
      'Unit',
      flow.unit,
      `Inlet ${pressure.unit}`,
      `Outlet ${pressure.unit}`,
      '1/min',
      'Power kW',
      'Fuel kW',
    ],
    rows,
  );
}

const decisionTable = ({ decisions }: Operation) =>
  table(
    ['Decision group', 'Decision'],
    decisions.map(({ group, decision }) => [group, decision]),
  );

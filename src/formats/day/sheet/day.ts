import type { Day } from '../../../network/day.js';
import { InputError } from '../../../network/input-error.js';
import type { Network } from '../../../network/network.js';
import { ErrorList } from '../../error-list.js';
import { stemOf, type InputFile } from '../../input-file.js';
import type { ReadLimits } from '../../limits.js';
import { isGiven, NominationBuilder } from '../../nomination-builder.js';
import { cellOf, type Sheet } from '../../sheet/layout.js';
import {
  hasSignedExits,
  measureOf,
  readRow,
  turnExits,
  warnOfLowPressures,
  warnOfOmissions,
} from '../../sheet/nomination.js';
import { withUnitsInHeadings } from '../../sheet/stated-units.js';
import { headerError, sourceOf, type Table } from '../../sheet/table.js';
import { quote } from '../../text.js';
import { WarningList } from '../../warnings.js';
import { checkLength } from '../length.js';
import { dayOf } from '../periods.js';
import { findTable } from '../table.js';
import { hoursAcross, hoursDown, hoursListed } from './hours.js';
import { readMarks } from './marks.js';
import { dayHeader, orientationOf } from './orientation.js';
import { spansOf } from './timeline.js';

export function readSheetDay(file: InputFile, network: Network, limits: Partial<ReadLimits>): Day {
  const table = findTable(file, limits, dayHeader(network));
  if (table) return ErrorList.around((errors) => dayIn(withUnitsInHeadings(table), network, errors));
  const reason =
    'expected a gas day as JSON, as EDIG@S NOMINT, or as a sheet with a header row such as "node,06:00,07:00" ' +
    'or "time" and the names of nodes';
  throw new InputError('wrong-file-kind', reason, { file: file.name, line: 1 });
}

function dayIn(table: Table, network: Network, errors: ErrorList): Day {
  const id = stemOf(table.file);
  const warnings = new WarningList(sourceOf(table));
  const cut = { across: hoursAcross, list: hoursListed, down: hoursDown }[orientationOf(table, network)];
  const { hours, isEnding } = cut(table, network, warnings, errors);
  if (hours.length === 0) throw headerError(table, 'missing-value', 'the sheet holds no hours');
  const { at } = hours[hours.length - 1];
  checkLength(hours.length, 0, at);
  const spans = spansOf(readMarks(hours, errors), isEnding, warnings);
  checkLength(
    spans.length,
    spans.reduce((sum, { minutes }) => sum + minutes, 0),
    at,
  );

  const read = hours.map((hour) => {
    const ids = () => hour.pieces.flatMap(({ rows, node }) => rows.map((row) => cellOf(row, node)));
    const builder = new NominationBuilder(network, sourceOf(table), ids);
    const entries = entriesOf(hour.pieces, builder, warnings, errors);
    // A wrong node would be an error again in each hour, in other words.
    errors.stopIfAny();
    if (entries.some(({ amount }) => isGiven(amount))) return { builder, entries };
    throw hour.at.error('missing-value', `there is no flow at ${quote(hour.text)}`);
  });
  // No single hour need balance, so only the whole day shows what a minus sign means.
  const all = read.flatMap(({ entries }) => entries);
  const [sheet] = hours[0].pieces;
  if (hasSignedExits(sheet, sheet.node, all)) turnExits(all, warnings);

  const periods = read.map(({ builder, entries }, index) => {
    errors.each(entries, ({ at, node, type, measure, amount, pressure, blank, firmness }) =>
      builder.addNode(node, { type, [measure]: amount, pressure, blank, firmness }, at),
    );
    errors.stopIfAny();
    return { ...spans[index], nomination: builder.finish({ id }) };
  });
  return dayOf(id, periods, warnings.toArray());
}

function entriesOf(pieces: Sheet[], builder: NominationBuilder, warnings: WarningList, errors: ErrorList) {
  return pieces.flatMap((piece) => {
    const measure = measureOf(piece, piece.amounts);
    const entries = errors.each(piece.rows, (row) => readRow(piece, row, piece.amounts, builder, errors));
    warnOfLowPressures(piece, entries, warnings);
    warnOfOmissions(piece, piece.amounts, warnings);
    return entries.map((entry) => ({ ...entry, measure }));
  });
}

// What a file may hold beyond the model: an error where it would change the result, and else a warning.

import { listOf } from '../../network/warning.js';
import { quote } from '../text.js';
import type { SavedNet } from './document.js';
import { fieldsOf } from './python.js';

const READ = /^(junction|pipe|valve|sink|source|mass_storage|ext_grid|press_control|compressor)$/;
const WITHOUT_EFFECT = /^(_|res_|output_writer$)|_geodata$/;
/** A table with such a column is part of the network. Any other is a user's own notes. */
const COMPONENT_COLUMN = /junction|^(element|in_service)$/;

export function checkTables(net: SavedNet): void {
  for (const name of net.tableNames) {
    if (READ.test(name) || WITHOUT_EFFECT.test(name)) continue;
    net.errors.attempt(() => checkTable(net, name));
  }
}

function checkTable(net: SavedNet, name: string): void {
  const rows = net.rows(name).filter((row) => row.inService);
  if (rows.length === 0) return;
  if (name === 'controller') {
    net.warnings.add(
      'value-ignored',
      'controllers and their time series are not run; the tables hold as saved',
    );
  } else if ([...rows[0].table.columns.keys()].some((column) => COMPONENT_COLUMN.test(String(column)))) {
    const reason = `gasnova has no model of a ${quote(name)}; remove it, or set in_service to false`;
    throw net.error(
      name,
      'unsupported-feature',
      reason,
      `${name} ${listOf(rows.map(({ index }) => String(index)))}`,
    );
  } else {
    net.warnings.add('value-ignored', 'tables that hold no components are not read', name);
  }
}

export function checkOptions({ entries, warnings }: SavedNet): void {
  const { friction_model: friction, mode, transient } = fieldsOf(entries.user_pf_options);
  if (typeof friction === 'string' && friction !== 'colebrook')
    warnings.add(
      'model-differs',
      `the file asks for the friction model ${quote(friction)}; Prandtl-Colebrook is used`,
    );
  if (typeof mode === 'string' && mode !== 'hydraulics')
    warnings.add(
      'model-differs',
      `the file asks for heat transfer (mode ${quote(mode)}); the gas keeps one temperature`,
    );
  if (transient === true)
    warnings.add('model-differs', 'the file asks for a transient run; the flow is stationary');
}

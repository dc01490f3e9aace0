import type { Arc, Loss } from '../../network/network.js';
import { ANY, NOT_NEGATIVE } from '../../network/range.js';
import type { SavedNet } from './document.js';
import { absolutePressure, type Junction, type Junctions } from './junctions.js';
import type { Row } from './table.js';

import { pipeBetween, sizeOf, type Branch } from './pipes.js';
import { readValves } from './valves.js';

const NO_LOSS: Loss = { kind: 'fixed', pressureLoss: 0 };
const STATION = {
  flow: ANY,
  pressureInMin: 0,
  pressureOutMax: Infinity,
  inletLoss: NO_LOSS,
  outletLoss: NO_LOSS,
};

/** Those that are in service, and every valve. */
export function readBranches(net: SavedNet, junctions: Junctions): Branch[] {
  const inService = (table: string, read: (row: Row, from: Junction, to: Junction) => Branch) =>
    net.each(table, (row) =>
      row.inService
        ? read(row, junctions.at(row, 'from_junction'), junctions.at(row, 'to_junction'))
        : undefined,
    );
  const pipes = inService('pipe', (row, from, to) => pipeBetween(row.id, from, to, sizeOf(net, row)));
  return [
    ...pipes,
    ...readValves(net, junctions, pipes),
    ...inService('press_control', readPressureControl),
    ...inService('compressor', readCompressor),
  ].filter(({ from, to }) => from !== to);
}

function readPressureControl(row: Row, from: Junction, to: Junction): Branch {
  const { id } = row;
  const isActive = row.flag('control_active');
  const arc: Arc = {
    ...STATION,
    id,
    kind: 'controlValve',
    from: from.id,
    to: to.id,
    internalBypass: !isActive,
    pressureDifferential: NOT_NEGATIVE,
  };
  if (!isActive) {
    if (row.number('loss_coefficient', 0) === 0) return { arc, from, to, setting: { id, state: 'bypass' } };
    throw row.error('unsupported-feature', 'it does not control, and has a loss coefficient but no diameter');
  }
  const controlled = String(row.number('controlled_junction'));
  if (controlled !== to.id)
    throw row.error(
      'unsupported-feature',
      `it controls junction ${controlled}; only its outlet, junction ${to.id}, can be held`,
    );
  arc.pressureSet = absolutePressure(row, 'controlled_p_bar', to);
  return { arc, from, to, setting: { id, state: 'active', outletPressure: arc.pressureSet } };
}

/** The ratio is of absolute pressures. pandapipes lets gas flow back at no loss, as a bypass does. */
function readCompressor(row: Row, from: Junction, to: Junction): Branch {
  const { id } = row;
  const ratio = row.number('pressure_ratio');
  if (ratio < 1) throw row.error('invalid-value', `pressure_ratio must be at least 1, but is ${ratio}`);
  const arc: Arc = {
    ...STATION,
    id,
    kind: 'compressorStation',
    from: from.id,
    to: to.id,
    internalBypass: true,
  };
  return { arc, from, to, setting: { id, state: 'active', ratio } };
}

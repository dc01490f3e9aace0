import type { Network } from '../../network/network.js';
import type { ArcSetting, SetPoints } from '../../network/nomination.js';
import { setPointFault } from '../../network/set-points.js';
import { didYouMean } from '../nearest.js';
import { heldNodeSchema, setPointsSchema, settingSchema } from './schema.js';
import { required, type JsonValue } from './value.js';

export function readSetPoints(value: JsonValue, network: Network): SetPoints {
  const fields = value.fields(setPointsSchema);
  const check = (at: JsonValue, { nodes = [], arcs = [] }: Partial<SetPoints>) => {
    const fault = setPointFault(network, { nodes, arcs });
    if (!fault) return;
    const ids = (nodes.length > 0 ? network.nodes : network.arcs).map(({ id }) => id);
    const hint = fault.code === 'unknown-id' ? didYouMean([...nodes, ...arcs][0].id, ids) : '';
    throw at.error(fault.code, fault.message + hint);
  };
  const nodes = (fields.nodes?.items() ?? []).map((item) => {
    const { id, pressure } = item.fields(heldNodeSchema);
    const node = {
      id: required(id, 'id', item).text(),
      pressure: required(pressure, 'pressure', item).number(0),
    };
    check(item, { nodes: [node] });
    return node;
  });
  const arcs = (fields.arcs?.items() ?? []).map((item) => {
    const setting = readSetting(item);
    check(item, { arcs: [setting] });
    return setting;
  });
  check(value, { nodes, arcs });
  return { nodes, arcs };
}

function readSetting(item: JsonValue): ArcSetting {
  const { id, state, outletPressure, ratio, configuration } = item.fields(settingSchema);
  const isActive = !state && (outletPressure ?? ratio);
  return {
    id: required(id, 'id', item).text(),
    state: isActive ? 'active' : required(state, 'state', item).choice(settingSchema.properties.state.enum),
    ...(outletPressure && { outletPressure: outletPressure.number(0) }),
    ...(ratio && { ratio: ratio.number(0) }),
    ...(configuration && { configuration: configuration.text() }),
  };
}

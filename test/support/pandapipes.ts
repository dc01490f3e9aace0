// Writes networks in the layout of pandapipes' `to_json`.

const FLUIDS = 'pandapipes.properties.fluids';

export const saved = (_module: string, _class: string, content) => ({
  _module,
  _class,
  _object: JSON.stringify(content),
});

export const property = (kind: string, fields) => saved(FLUIDS, `FluidProperty${kind}`, fields);

export const fluid = (properties = {}, fields = {}) =>
  saved(FLUIDS, 'Fluid', {
    name: 'natural gas',
    fluid_type: 'gas',
    is_gas: true,
    all_properties: {
      density: property('Constant', { value: 0.8 }),
      viscosity: property('Constant', { value: 1.1e-5 }),
      compressibility: property('Linear', { slope: -0.002, offset: 1 }),
      ...properties,
    },
    ...fields,
  });

const LOAD = { scaling: 1, in_service: true };
const DEFAULTS = {
  junction: { tfluid_k: 283.15, height_m: 0, in_service: true },
  pipe: { k_mm: 0.1, loss_coefficient: 0, sections: 1, in_service: true },
  valve: { opened: true, loss_coefficient: 0 },
  ext_grid: { t_k: 283.15, in_service: true, type: 'pt' },
  press_control: { control_active: true, loss_coefficient: 0, in_service: true },
  sink: LOAD,
  source: LOAD,
  mass_storage: LOAD,
};

/** A row's `index` is its position, unless it has one. */
function table(name: string, given) {
  const rows = given.map((row) => ({ ...DEFAULTS[name], ...row }));
  const columns = [...new Set(rows.flatMap(Object.keys))].filter((column) => column !== 'index');
  const index = rows.map((row, at) => row.index ?? at);
  const data = rows.map((row) => columns.map((column) => row[column] ?? null));
  return { ...saved('pandas.core.frame', 'DataFrame', { columns, index, data }), orient: 'split' };
}

/** Each list among the entries becomes a table. */
export function pandapipesJson(entries): string {
  const all = Object.entries({ name: 'net', fluid: fluid(), ...entries });
  const _object = Object.fromEntries(
    all.map(([name, value]) => [name, Array.isArray(value) ? table(name, value) : value]),
  );
  return JSON.stringify({ _module: 'pandapipes.pandapipes_net', _class: 'pandapipesNet', _object }, null, 2);
}

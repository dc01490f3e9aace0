const saved = (_module: string, _class: string, content: object) => ({
  _module,
  _class,
  _object: JSON.stringify(content),
});
const table = (columns: string[], ...data: number[][]) => ({
  ...saved('pandas.core.frame', 'DataFrame', { columns, index: data.map((_, index) => index), data }),
  orient: 'split',
});
const FLUIDS = 'pandapipes.properties.fluids';
const constant = (value: number) => saved(FLUIDS, 'FluidPropertyConstant', { value });

/** One pipe to one consumer, with only the columns that are read. */
export const PANDAPIPES_SAMPLE = {
  _module: 'pandapipes.pandapipes_net',
  _class: 'pandapipesNet',
  _object: {
    name: 'One street',
    fluid: saved(FLUIDS, 'Fluid', {
      is_gas: true,
      all_properties: { density: constant(0.78), viscosity: constant(1.1e-5), compressibility: constant(1) },
    }),
    junction: table(['height_m', 'tfluid_k'], [0, 283.15], [4, 283.15]),
    pipe: table(['from_junction', 'to_junction', 'length_km', 'diameter_m', 'k_mm'], [0, 1, 0.4, 0.08, 0.1]),
    ext_grid: table(['junction', 'p_bar'], [0, 0.05]),
    sink: table(['junction', 'mdot_kg_per_s'], [1, 0.01]),
  },
};

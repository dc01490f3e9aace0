/** How the MPCC measures the distance from a state: by split variables, squares or absolute values. */
export const FORMULATIONS = ['split', 'squared', 'absolute'] as const;
export type Formulation = (typeof FORMULATIONS)[number];

/** Whether the MPCC rounds off the kinks of resistors, or hands them to the nonsmooth method. */
export const RESISTOR_MODELS = ['smoothed', 'nonsmooth'] as const;
export type ResistorModel = (typeof RESISTOR_MODELS)[number];

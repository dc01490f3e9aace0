import { FORMULATIONS, RESISTOR_MODELS } from '../../model/formulations.js';
import { COMPRESSOR_MODELS } from '../../network/result.js';
import { GAS_LAWS } from '../../physics/gas-laws.js';
import { certify } from '../certify/option.js';
import { curtail } from '../curtail/option.js';
import { headroom } from '../headroom/option.js';
import { minimize } from '../minimize/option.js';
import type { OptionTable, OptionValues } from '../option.js';
import { relax } from '../relax/option.js';
import { RESTRICTION_OPTIONS } from '../restriction-options.js';

export const DEFAULT_TIME_LIMIT_SECONDS = 60;

/** Questions that are asked after the verdict, and add to its result. */
export const FOLLOW_UP_OPTIONS = { curtail, headroom, minimize, relax, certify };

/** The order is part of the fingerprint of a stored request. */
export const VALIDATION_OPTIONS = {
  compressors: {
    type: 'choice',
    placeholder: 'model',
    values: COMPRESSOR_MODELS,
    help: "Whether the stations' machines are modelled.",
    otherwise: 'detailed by default with a .cs file, else idealized',
  },
  timeLimit: {
    type: 'number',
    placeholder: 'seconds',
    default: DEFAULT_TIME_LIMIT_SECONDS,
    help: 'Seconds for each verdict. What is looked for after it may take as long again.',
  },
  curtail,
  headroom,
  formulation: {
    type: 'choice',
    placeholder: 'name',
    values: FORMULATIONS,
    help: 'How the solver measures the distance from a state.',
    otherwise: 'split by default',
  },
  resistors: {
    type: 'choice',
    placeholder: 'model',
    values: RESISTOR_MODELS,
    help: "How the solver treats the kinks of resistors' laws.",
    otherwise: 'smoothed by default',
  },
  gasLaw: {
    type: 'choice',
    placeholder: 'law',
    values: GAS_LAWS,
    help: 'The law for compressibility, viscosity and the isentropic exponent.',
    otherwise: 'auto by default',
  },
  minimize,
  relax,
  certify,
  ...RESTRICTION_OPTIONS,
} as const satisfies OptionTable;

const { compressors, timeLimit, gasLaw } = VALIDATION_OPTIONS;
/** What every question takes. */
export const COMMON_OPTIONS = { compressors, timeLimit, gasLaw, ...RESTRICTION_OPTIONS };

export type ValidationOptions = OptionValues<typeof VALIDATION_OPTIONS>;

export const asksForMore = (options: Record<string, unknown>) =>
  Object.keys(FOLLOW_UP_OPTIONS).some((name) => options[name]);

import { availableParallelism } from 'node:os';
import { Option, type Command } from 'commander';
import {
  DEFAULT_TIME_LIMIT_SECONDS,
  FORMULATIONS,
  RESISTOR_MODELS,
  type ValidationOptions,
} from '../../questions/validate/options.js';
import { addNetworkOptions, positiveInteger, positiveNumber, type NetworkPaths } from '../options.js';

const FORMATS = ['text', 'jsonl', 'csv'] as const;

export interface ValidateFlags extends NetworkPaths, ValidationOptions {
  jobs: number;
  format: (typeof FORMATS)[number];
  details?: boolean;
  svg?: string;
}

const EPILOGUE = `
Results go to standard output in the order of the input; progress and messages go to standard error.

Exit codes:
  0  every nomination is feasible
  1  some are infeasible or undecided
  2  bad usage, or a file gave no result

Examples:
  gasnova validate --net grid.net monday.scn
  gasnova validate --net grid.net --cs grid.cs --cdf grid.cdf --format jsonl winter.zip > results.jsonl`;

export function addValidateCommand(program: Command): void {
  const choice = (flags: string, description: string, choices: readonly string[]) =>
    new Option(flags, description).choices(choices);
  addNetworkOptions(program.command('validate'))
    .description('decide whether a network can transport each nomination')
    .argument('<nominations...>', 'files (.scn, .json or .csv), folders or zips; - is standard input')
    .addOption(
      choice('--compressors <model>', 'detailed by default with a .cs file, else idealized', [
        'idealized',
        'detailed',
      ]),
    )
    .option('--time-limit <seconds>', 'for each nomination', positiveNumber, DEFAULT_TIME_LIMIT_SECONDS)
    .addOption(
      new Option('--jobs <count>', 'nominations solved at once')
        .argParser(positiveInteger)
        .default(availableParallelism(), 'one for each core'),
    )
    .addOption(choice('--format <format>', 'of the results', FORMATS).default('text'))
    .option('--details', 'list switches and machines in the text report (default for a single nomination)')
    .option('--no-details', 'leave them out')
    .option('--curtail', 'where not feasible, look for a small cut of entries and exits that is')
    .option('--headroom', 'where feasible, look for the largest factor by which the flows can be scaled')
    .option('--svg <folder>', 'write a map of each result into this folder')
    .addOption(choice('--formulation <name>', 'of the switching constraints; split by default', FORMULATIONS))
    .addOption(
      choice(
        '--resistors <model>',
        'how the solver treats their kinks; smoothed by default',
        RESISTOR_MODELS,
      ),
    )
    .addHelpText('after', EPILOGUE)
    .action(async (paths: string[], flags: ValidateFlags) => {
      const { runValidate } = await import('./run.js');
      process.exitCode = await runValidate(paths, flags);
    });
}

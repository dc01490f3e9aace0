import { Option, type Command } from 'commander';
import { addNetworkOptions, listParser, type VerifyFlags } from '../options.js';

const EPILOGUE = `
Every operation in a result is checked against the exact laws: its own, the curtailed, the scaled and
the relaxed one, that of a capacity, and the first one of an optimum. So are the stated cuts, fuel and
changed limits. A simulation must meet its set points, and list every limit that it breaks.
A day is checked step by step, against the day among the --nominations.
No solver runs. An infeasible result is listed as unchecked, unless it was made with --certify.

Exit codes:
  0  every result was read, and none is refuted
  1  some result is refuted
  2  otherwise: bad usage, or a result or its nomination cannot be read

Example:
  gasnova verify --net grid.net --cs grid.cs --nominations winter.zip results.jsonl`;

export function addVerifyCommand(program: Command): void {
  addNetworkOptions(program.command('verify'))
    .description('check stored results against the files, without a solver')
    .argument('<results...>', 'JSON Lines, or one JSON result; - is standard input')
    .option(
      '--nominations <path>',
      "a file, folder or zip with their nominations; may be repeated; by default a pandapipes network's own flows",
      listParser(),
    )
    .option('--points <file>', 'as it was given to gasnova day')
    .option('--start <file>', 'likewise')
    .addOption(new Option('--format <format>', 'of the report').choices(['text', 'jsonl']).default('text'))
    .addHelpText('after', EPILOGUE)
    .action(async (paths: string[], flags: VerifyFlags) => {
      const { runVerify } = await import('./run.js');
      process.exitCode = await runVerify(paths, flags);
    });
}

import { Option, type Command } from 'commander';
import { availableParallelism } from 'node:os';
import type { AnyQuestion } from '../../questions/index.js';
import { checkOptions, flagOf, helpOf } from '../../questions/option.js';
import { addNetworkOptions, listParser, positiveInteger, positiveNumber, type AskFlags } from '../options.js';

const epilogue = (kind: string, { example = 'monday.scn' }: AnyQuestion) => `
Results go to standard output in the order of the input; progress and messages go to standard error.

Exit codes:
  0  every result is feasible, or a solved simulation
  1  some are not
  2  bad usage, or a file gave no result

Examples:
  gasnova ${kind} --net grid.net ${example}
  gasnova ${kind} --net grid.net --cs grid.cs --cdf grid.cdf --format jsonl ${example.replace(/\S+$/, 'winter.zip')} > results.jsonl`;

export function addQuestionCommand(program: Command, kind: string, question: AnyQuestion): void {
  const { summary, options, attachments = {} } = question;
  const command = addNetworkOptions(program.command(kind))
    .description(summary[0].toLowerCase() + summary.slice(1))
    .argument(
      'read' in question ? '<days...>' : '[nominations...]',
      'read' in question
        ? 'a day in each .json, .csv or .xlsx file, or one in all the EDIG@S .xml files; also in folders or zips'
        : "files (.scn, .json, .csv or .xlsx), folders or zips; - is standard input; by default a pandapipes network's own flows",
    );
  for (const [name, help] of Object.entries(attachments)) command.option(`${flagOf(name)} <file>`, help);
  for (const [name, declared] of Object.entries(options)) {
    const usage = declared.type === 'flag' ? flagOf(name) : `${flagOf(name)} <${declared.placeholder}>`;
    const option = new Option(usage, helpOf(declared));
    if (declared.type === 'choice') option.choices(declared.values);
    if (declared.type === 'number') option.argParser(positiveNumber).default(declared.default);
    if (declared.type === 'list') option.argParser(listParser(declared.values));
    command.addOption(option.makeOptionMandatory('isRequired' in declared));
  }
  command
    .addOption(
      new Option('--jobs <count>', 'solves at once')
        .argParser(positiveInteger)
        .default(availableParallelism(), 'one for each core'),
    )
    .addOption(
      new Option('--format <format>', 'of the results').choices(['text', 'jsonl', 'csv']).default('text'),
    )
    .option('--details', 'list switches and machines in the text report (default for a single nomination)')
    .option('--no-details', 'leave them out')
    .option(
      '--svg <folder>',
      `write a ${'read' in question ? 'chart' : 'map'} of each result into this folder`,
    )
    .addHelpText('after', epilogue(kind, question))
    .action(async (paths: string[], flags: AskFlags) => {
      const { runQuestion } = await import('./run.js');
      process.exitCode = await runQuestion({ kind, options: checkOptions(options, flags) }, paths, flags);
    });
}

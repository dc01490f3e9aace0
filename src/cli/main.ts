#!/usr/bin/env node
// Commands import what they need only when they run, which keeps a cold start short.

import { Command } from 'commander';
import { QUESTIONS } from '../questions/index.js';
import { description, version } from '../report/package.js';
import { addQuestionCommand } from './ask/command.js';
import { exitOnBrokenPipe, reportFailure } from './exit.js';
import { addServeCommand } from './serve.js';
import { addVerifyCommand } from './verify/command.js';
import { addWorkerCommand } from './worker.js';

// Subcommands inherit these settings when they are made with `program.command()`.
const program = new Command('gasnova')
  .description(description)
  .version(version)
  .showHelpAfterError('(add --help for the usage)')
  .exitOverride();

for (const [kind, question] of Object.entries(QUESTIONS)) addQuestionCommand(program, kind, question);
addVerifyCommand(program);
addServeCommand(program);
addWorkerCommand(program);

exitOnBrokenPipe();
await program.parseAsync().catch(reportFailure);

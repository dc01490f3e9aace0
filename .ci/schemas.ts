// Writes schemas/ from the routes, and the table in docs/options.md from the questions.
// With --check, it only tells whether that would change anything.

import { EventEmitter } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { pino } from 'pino';
import { format } from 'prettier';
import { buildApp } from '../src/http/app.js';
import { loadExamples } from '../src/http/examples.js';
import { describeNetwork } from '../src/jobs/child/network-upload.js';
import { QUESTIONS } from '../src/questions/index.js';
import { flagOf } from '../src/questions/option.js';

const FOLDER = new URL('../schemas/', import.meta.url);
const DIALECT = 'https://json-schema.org/draft/2020-12/schema';

// No request is made, so the routes need no store behind them.
const app = await buildApp({
  settings: { apiKeys: [], allowedHosts: [], trustProxy: [], rateLimit: 0 },
  store: { events: new EventEmitter() },
  examples: await loadExamples((files) => describeNetwork({ files })),
  log: pino({ enabled: false }),
});
await app.ready();
const openapi = app.swagger();
await app.close();

const { schemas } = openapi.components;
const text = (value, replacer?) => `${JSON.stringify(value, replacer, 2)}\n`;
const inlined = (_name, value) => (value?.$ref ? schemas[value.$ref.split('/').at(-1)] : value);

const wanted = new Map([['openapi.json', text(openapi)]]);
for (const [title, schema] of Object.entries(schemas)) {
  const name = title.replace(/\B[A-Z]/g, '-$&').toLowerCase();
  wanted.set(`${name}.schema.json`, text({ $schema: DIALECT, title, ...schema }, inlined));
}

mkdirSync(FOLDER, { recursive: true });
const present = new Map(
  readdirSync(FOLDER).map((name) => [name, readFileSync(new URL(name, FOLDER), 'utf8')]),
);
const stale = [...new Set([...wanted.keys(), ...present.keys()])].filter(
  (name) => wanted.get(name) !== present.get(name),
);

const OPTIONS_PAGE = new URL('../docs/options.md', import.meta.url);
const page = readFileSync(OPTIONS_PAGE, 'utf8');
const wantedPage = await format(page.replace(/(^\|.*\n)+/m, optionsTable), { parser: 'markdown' });
if (page !== wantedPage && process.argv.includes('--check')) stale.push('docs/options.md');
else if (page !== wantedPage) writeFileSync(OPTIONS_PAGE, wantedPage);

if (!process.argv.includes('--check')) {
  for (const name of stale) {
    if (wanted.has(name)) writeFileSync(new URL(name, FOLDER), wanted.get(name));
    else rmSync(new URL(name, FOLDER));
  }
} else if (stale.length > 0) {
  console.error(`Out of date: ${stale.join(', ')}. Run "npm run schemas".`);
  process.exitCode = 1;
}

function optionsTable() {
  const questions = Object.entries(QUESTIONS);
  const all = Object.assign({}, ...questions.map(([, { options }]) => options));
  const code = (words) => words.map((word) => `\`${word}\``).join(', ');
  const rows = Object.entries(all).map(([name, option]) => [
    code([name]),
    code([[flagOf(name), option.placeholder?.toUpperCase()].filter(Boolean).join(' ')]),
    option.values
      ? `${option.help} ${option.type === 'list' ? 'Any' : 'One'} of ${code(option.values)}.`
      : option.help,
    option.otherwise?.replace(' by default', '') ??
      option.default ??
      (option.type === 'flag' ? 'off' : option.isRequired ? 'required' : 'none'),
    questions.every(([, { options }]) => name in options)
      ? 'all'
      : questions.flatMap(([kind, { options }]) => (name in options ? kind : [])).join(', '),
  ]);
  const heading = ['Name', 'Flag', 'Meaning', 'Default', 'For'];
  return [heading, heading.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

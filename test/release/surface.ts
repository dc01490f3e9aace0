// Describes the surface of a built checkout from outside, as subjects with traits. record.ts keeps the release's
// description, and surface.test.ts compares the current one with it.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { jsonLines } from '../support/command-line.js';
import { temporaryFolder } from '../support/faults.js';
import { cleanEnvironment, freshStore, startServer } from '../support/service.js';
import { type Files, NETWORK_FLAGS, networkForm, writeFiles, zipOfFiles } from './fixtures.js';

const SEPARATOR = ', ';

/** A trait is a promise, which must stay. One that starts with "!" is a demand on the user, which must not appear. */
export class Surface {
  readonly #traits = new Map<string, Set<string>>();

  add(subject: string, ...traits: (string | false | undefined)[]) {
    this.#traits.set(subject, new Set([...(this.#traits.get(subject) ?? []), ...traits.filter(Boolean)]));
  }

  /** Each column with its place. */
  addColumns(subject: string, csv: string) {
    const columns = /^[^#\n].*/m.exec(csv.replace(/^\uFEFF/, ''))[0].split(',');
    this.add(subject, ...columns.map((name, at) => `${at + 1} ${name}`));
  }

  /** The fields of each object within a value, with their types. */
  addValue(subject: string, value: unknown) {
    if (Array.isArray(value)) return value.forEach((item) => this.addValue(`${subject}[]`, item));
    if (typeOf(value) !== 'object') return;
    for (const [name, inner] of Object.entries(value)) {
      this.add(subject, `${name} ${typeOf(inner)}`);
      this.addValue(`${subject}.${name}`, inner);
    }
  }

  addResults(subject: string, results) {
    for (const result of results) {
      this.add(subject, `${result.nomination ?? result.file} ${result.verdict ?? result.error.code}`);
      this.addValue(`${subject} ${result.verdict ?? 'failed'}`, result);
    }
  }

  toJSON() {
    return Object.fromEntries(
      [...this.#traits].map(([subject, traits]) => [subject, [...traits].join(SEPARATOR)]),
    );
  }

  breaches(released: Record<string, string>): string[] {
    return Object.entries(released).flatMap(([subject, list]) => {
      const [before, now] = [list.split(SEPARATOR).filter(Boolean), this.#traits.get(subject)];
      if (!now) return `${subject} is gone`;
      const lost = before.filter((trait) => !trait.startsWith('!') && !now.has(trait));
      const demanded = [...now].filter((trait) => trait.startsWith('!') && !before.includes(trait));
      return [
        ...lost.map((trait) => `${subject} lost "${trait}"`),
        ...demanded.map((trait) => `${subject} now ${trait.slice(1)}`),
      ];
    });
  }
}

const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

export const mainOf = (root: string) => join(root, 'dist', 'cli', 'main.js');

export async function node(args: string[], cwd: string, { readerLeaves = false } = {}) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: cleanEnvironment,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  if (readerLeaves) child.stdout.destroy();
  const [stdout, stderr, [code]] = await Promise.all([
    readerLeaves ? '' : text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { stdout, stderr, code };
}

/** What a module prints as JSON. Within the package, "gasnova" resolves through its exports. */
async function evaluate(root: string, source: string, ...args: string[]) {
  const { stdout, stderr, code } = await node(['--input-type=module', '-e', source, ...args], root);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

const GOOD = ['winter.scn', 'cold-snap.scn', 'open.json'];
const MIXED = [...GOOD, 'misspelt.scn'];

async function exported(surface: Surface, root: string) {
  const require = createRequire(import.meta.url);
  const ts = require('typescript');
  const options = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] };
  surface.add('bin', ...Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin));
  for (const name of ['gasnova', 'gasnova/solver']) {
    const list = `Object.entries(await import('${name}')).map(([key, value]) => key + ' ' + typeof value)`;
    surface.add(`${name} at run time`, ...(await evaluate(root, `console.log(JSON.stringify(${list}))`)));

    const { resolvedModule } = ts.resolveModuleName(name, join(root, 'user.ts'), options, ts.sys);
    const program = ts.createProgram([resolvedModule.resolvedFileName], options);
    const checker = program.getTypeChecker();
    const module = checker.getSymbolAtLocation(program.getSourceFile(resolvedModule.resolvedFileName));
    for (const symbol of checker.getExportsOfModule(module)) {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      if (checker.isUnknownSymbol(target)) continue;
      if (target.flags & ts.SymbolFlags.Type) surface.add(`${name} declared types`, symbol.name);
      if (target.flags & ts.SymbolFlags.Value) surface.add(`${name} declared values`, symbol.name);
    }
  }
}

const LIBRARY_USER = `
import { readFileSync } from 'node:fs';
import * as gasnova from 'gasnova';

const file = (name) => ({ name, bytes: readFileSync(process.argv[1] + '/' + name) });
const read = (name) =>
  gasnova.readNetwork({ net: file(name + '.net'), cs: file(name + '.cs'), cdf: file(name + '.cdf') });
const network = read('millbrook');
const prepared = gasnova.prepareNetwork(network);
const nominations = ${JSON.stringify(GOOD)}.map((name) => gasnova.readNomination(file(name), network));
const results = nominations.map((one) => gasnova.validate(prepared, one, { curtail: true, headroom: true }));
const values = {
  network: read('ardenmoor'),
  nominations: [...nominations, ...gasnova.readNominations(file('days.csv'), network)],
  violations: gasnova.verifyResult(network, nominations[1], results[0]),
};
try {
  gasnova.readNomination(file('misspelt.scn'), network);
} catch (error) {
  if (error instanceof gasnova.InputError) values.error = { code: error.code, place: error.place };
}
console.log(JSON.stringify({ results, values }, (_, value) => (value === Infinity || value === -Infinity ? 0 : value)));
`;

async function library(surface: Surface, root: string, files: Files, onEnd) {
  const { results, values } = await evaluate(root, LIBRARY_USER, writeFiles(temporaryFolder(onEnd), files));
  surface.addResults('result', results);
  for (const [name, value] of Object.entries(values)) surface.addValue(name, value);
}

async function flags(surface: Surface, root: string) {
  for (const command of ['gasnova', 'validate', 'verify', 'serve', 'worker']) {
    const { stdout } = await node([mainOf(root), ...(command === 'gasnova' ? [] : [command]), '-h'], root);
    const help = stdout.replace(/\n {3,}/g, ' ');
    const usage = /^Usage: .*/.exec(help)[0];
    surface.add(command, ...(usage.match(/<.*?>/g) ?? []).map((_, at) => `!needs argument ${at + 1}`));
    for (const [, short, name, value, about] of help.matchAll(/^ {2}(?:(-\w), )?(--\S+)( [<[])?(.*)/gm)) {
      const fallback = (/default: ([^,)]*)/.exec(about) ?? /(\w+) by default/.exec(about))?.[1];
      const byCores = name === '--workers' && fallback === String(availableParallelism());
      const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(about)?.[1].match(/[^", ]+/g) ?? [];
      surface.add(
        `${command} ${name}`,
        short,
        value && 'takes a value',
        value !== ' <' && 'stands alone',
        ...choices.map((choice) => `=${choice}`),
        fallback && `default ${byCores ? 'one for each core' : fallback.replaceAll('"', '')}`,
        /env: (GASNOVA_\w+)/.exec(about)?.[1],
      );
    }
  }
}

async function commands(surface: Surface, root: string, files: Files, onEnd) {
  const folder = writeFiles(temporaryFolder(onEnd), files);
  const run = async (subject: string, args: string[], options?) => {
    const { code, stdout } = await node([mainOf(root), ...args], folder, options);
    surface.add(subject, `exit ${code}`);
    return stdout;
  };
  const validate = (subject, args, options?) =>
    run(`validate ${subject}`, ['validate', ...NETWORK_FLAGS, '--jobs', '1', ...args], options);
  const verify = async (subject, results) => {
    const nominations = GOOD.flatMap((name) => ['--nominations', name]);
    const args = ['verify', ...NETWORK_FLAGS, ...nominations, '--format', 'jsonl', ...results];
    for (const [at, line] of jsonLines(await run(`verify ${subject}`, args)).entries()) {
      surface.add(`verify ${subject}`, [at + 1, line.status, ...(line.checked ?? [])].join(' '));
      surface.addValue(`verify's line ${line.status}`, line);
    }
  };
  const levels = ['debug', 'info', 'warn', 'error', 'silent'].flatMap((level) => ['--log-level', level]);

  const lines = await validate('a bad file', ['--curtail', '--headroom', '--format', 'jsonl', ...MIXED]);
  surface.addResults('result', jsonLines(lines));
  surface.addColumns('columns', await validate('all feasible', ['--format', 'csv', 'winter.scn']));
  await validate('one infeasible', ['cold-snap.scn']);
  await validate('into a closed pipe', ['cold-snap.scn'], { readerLeaves: true });
  await validate('bad usage', ['--format', 'none', 'winter.scn']);
  await verify("the release's results", ['results/cli.jsonl', 'results/batch.jsonl', 'results/single.json']);
  await verify('a falsified result', ['results/falsified.json']);
  await verify('no result', ['open.json']);
  await run('serve with each log level', ['serve', ...levels, '--help']);
  await run('worker without Redis', ['worker']);
}

/** The named schemas of the release. Any other is described where it is used, so that naming one changes nothing. */
const INPUT_SCHEMAS = ['Nomination'];
const OUTPUT_SCHEMAS = ['Problem', 'Network', 'Operation', 'Result', 'ResultLine', 'Validation', 'Batch'];

function addOpenApi(surface: Surface, { paths, components }) {
  const nameOf = (schema) => schema.$ref?.split('/').at(-1);
  const isReleased = (name) => [...INPUT_SCHEMAS, ...OUTPUT_SCHEMAS].includes(name);
  const partsOf = (schema) =>
    schema.$ref && !isReleased(nameOf(schema))
      ? partsOf(components.schemas[nameOf(schema)])
      : [schema, ...[schema.allOf, schema.anyOf, schema.oneOf].flatMap((list = []) => list.flatMap(partsOf))];

  /** An input may come to take more types, but an output must keep to its own. */
  function addSchema(subject: string, schema, isInput: boolean) {
    const parts = partsOf(schema);
    const types = [...new Set(parts.flatMap((part) => nameOf(part) ?? part.type ?? []))].sort();
    const values = parts.flatMap((part) => part.enum ?? part.const ?? []).map((value) => `=${value}`);
    surface.add(subject, ...(isInput ? types : [types.join('|')]), ...values);
    if (schema.default !== undefined) surface.add(subject, `default ${schema.default}`);
    if (isInput && values.length > 0) surface.add(subject, '!takes only listed values');
    for (const { required = [], properties = {}, items, additionalProperties } of parts) {
      surface.add(subject, ...required.map((name) => `${isInput ? '!needs' : 'has'} ${name}`));
      for (const name in properties) addSchema(`${subject}.${name}`, properties[name], isInput);
      if (items) addSchema(`${subject}[]`, items, isInput);
      if (additionalProperties?.type) addSchema(`${subject}.*`, additionalProperties, isInput);
    }
  }

  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(methods)) {
      const { operationId: id, parameters = [], requestBody, responses } = operation;
      surface.add(id, `${method.toUpperCase()} ${path}`, requestBody?.required && '!needs a body');
      for (const { in: place, name, required, schema } of parameters) {
        surface.add(id, required && `!needs ${name}`);
        addSchema(`${id} ${place} ${name}`, schema, true);
      }
      for (const [type, { schema }] of Object.entries(requestBody?.content ?? {})) {
        addSchema(`${id} body ${type}`, schema, true);
      }
      for (const [status, { content = {} }] of Object.entries(responses)) {
        surface.add(id, status);
        for (const [type, { schema }] of Object.entries(content)) {
          if (nameOf(schema) === 'Problem') surface.add(`${id} problems`, status);
          else addSchema(`${id} ${status} ${type}`, schema, false);
        }
      }
    }
  }
  for (const [name, schema] of Object.entries(components.schemas)) {
    addSchema(name, schema, INPUT_SCHEMAS.includes(name));
  }
}

async function service(surface: Surface, root: string, files: Files, onEnd) {
  const server = await startServer(await freshStore('embedded', onEnd), { main: mainOf(root), onEnd });
  const note = async (subject: string, request) => {
    const response = await request;
    const { status, headers, body } = response;
    const named = ['location', 'batch-status', 'x-request-id'].filter((name) => headers.has(name));
    surface.add(subject, String(status), headers.get('content-type')?.split(';')[0], ...named, body?.code);
    surface.addValue(subject, body);
    return response;
  };
  addOpenApi(surface, (await server.get('/openapi.json')).body);

  const { id } = (await note('new network', server.post('/v1/networks', networkForm(files)))).body;
  const network = `/v1/networks/${id}`;
  surface.add('new network', `id ${id}`);
  surface.addColumns('template columns', (await server.get(`${network}/template.csv`)).text);
  const large = (await server.post('/v1/networks', networkForm(files, 'ardenmoor'))).body.id;
  await note('model', server.get(`/v1/networks/${large}/model`));
  for (const query of ['', '?limit=1']) await note('networks', server.get(`/v1/networks${query}`));

  const single = (name) => server.post(`${network}/validations?wait=100&name=${name}`, files[name]);
  await note('validation', single('winter.scn'));
  await note('refusal', single('misspelt.scn'));

  const added = server.post(`${network}/batches?curtail=true&headroom=true`, zipOfFiles(files, MIXED));
  const batch = `/v1/batches/${(await note('new batch', added)).body.id}`;
  for (const [, name, data] of (await server.get(`${batch}/events`)).text.matchAll(
    /event: (.*)\ndata: (.*)/g,
  )) {
    surface.addValue(`event ${name}`, JSON.parse(data));
  }
  surface.addResults('result', jsonLines((await note('results', server.get(`${batch}/results`))).text));
  surface.addColumns('result columns', (await server.get(`${batch}/results?format=csv`)).text);

  for (const path of ['/', '/docs', '/healthz', '/readyz', '/v1/examples'])
    await note(path, server.get(path));

  const metrics = (await note('/metrics', server.get('/metrics'))).text;
  for (const [, name, type] of metrics.matchAll(/^# TYPE (gasnova_\w+) (\w+)/gm)) surface.add(name, type);
  for (const [, name, labels] of metrics.matchAll(/^(gasnova_\w+)(\S*) /gm)) {
    const fixed = labels.match(/(lane|verdict)="\w+"/g) ?? [];
    surface.add(name, ...(labels.match(/\w+(?==)/g) ?? []), ...fixed.map((pair) => pair.replaceAll('"', '')));
  }
  surface.add('/metrics', ...(metrics.match(/^(process|nodejs)_/gm) ?? []).map((prefix) => `${prefix}*`));
  surface.add('SIGTERM', `exit ${await server.stop()}`);
}

export const SECTIONS = { exports: exported, library, flags, commands, service };

export async function describeSurface(section: string, root: string, files: Files, onEnd) {
  const surface = new Surface();
  await SECTIONS[section](surface, root, files, onEnd);
  return surface;
}

// Rewrites fixtures/ from a built checkout of the release: npx tsx test/release/record.ts CHECKOUT

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { homedir, hostname, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { jsonLines } from '../support/command-line.js';
import { temporaryFolder } from '../support/faults.js';
import { freshStore, sharedCleanup, startServer } from '../support/service.js';
import { type Files, fixturePath, NETWORK_FLAGS, networkForm, PARTS, writeFiles } from './fixtures.js';
import { answer, dumpStore, KEEP_RESULTS, outcome, queueDepths, send, WITH_API_KEY } from './stores.js';
import { describeSurface, mainOf, node, SECTIONS } from './surface.js';

assert(process.argv[2], 'Give the path of a built checkout of the release.');
const root = resolve(process.argv[2]);
const { onEnd, run: cleanUp } = sharedCleanup();

/** With decisions, Millbrook is no longer the example that every server stores at its start. */
const DECISIONS = `<combinedDecisions>
  <decisionGroup id="Ferry">
    <decision id="ring"><valve id="Ferry_valve" value="1"/></decision>
    <decision id="branches"><valve id="Ferry_valve" value="0"/></decision>
  </decisionGroup>
</combinedDecisions>
`;

const FLAGS = ['--drain-seconds', '0', '--max-file-mb', '1'];

/** It fails while it is unpacked, and that fault is stored in its place. */
const TOO_LARGE = ' '.repeat(2 ** 21);

function inputFiles(): Files {
  const example = (...path) => readFileSync(join(root, 'networks', ...path), 'utf8');
  const nomination = (name) => example('millbrook', 'nominations', name);
  return {
    ...Object.fromEntries(
      PARTS.map((part) => [`ardenmoor.${part}`, example('ardenmoor', `ardenmoor.${part}`)]),
    ),
    'millbrook.net': example('millbrook', 'millbrook.net'),
    'millbrook.cs': example('millbrook', 'millbrook.cs'),
    'millbrook.cdf': DECISIONS,
    'winter.scn': nomination('winter.scn'),
    'cold-snap.scn': nomination('cold-snap.scn'),
    'misspelt.scn': nomination('winter.scn').replace('Steelworks', 'Steelwork'),
    // Under faulty-solver.js this one holds up its batch.
    'endless.scn': nomination('summer.scn'),
    // It gets a warning, for the nodes that it leaves out.
    'open.json': '{ "id": "open", "nodes": [{ "id": "Millbrook", "flow": 70 }] }\n',
    'days.csv': 'node,Monday,Tuesday\nNorthgate,160,170\nMillbrook,70,80\nSteelworks,80,80\nLowfield,10,10\n',
    'README.txt': 'No nomination.\n',
  };
}

async function recordStore(backend: string, files: Files) {
  const store = await freshStore(backend, onEnd);
  const serve = (workers, options = {}) =>
    startServer([...store, ...KEEP_RESULTS, '--workers', String(workers), ...FLAGS], {
      main: mainOf(root),
      onEnd,
      ...options,
    });
  const faults = `--import=${pathToFileURL(join(root, 'test/support/faulty-solver.js'))}`;
  let server = await serve(1, { ...WITH_API_KEY, env: { ...WITH_API_KEY.env, NODE_OPTIONS: faults } });
  const network = `/v1/networks/${(await server.post('/v1/networks', networkForm(files))).body.id}`;

  const [validations, batches, requests] = [[], [], []];
  async function add(route: string, body: string | string[], key?: string) {
    const request = { path: `${network}/${route}`, body, key };
    const {
      status,
      text,
      body: { id, total },
    } = await send(server, { ...files, 'too-large.scn': TOO_LARGE }, request);
    assert.equal(status, 202, text);
    if (key) requests.push({ id, ...request });
    if (total) batches.push(id);
    validations.push(...(total ? Array.from({ length: total }, (_, at) => `${id}-${at + 1}`) : [id]));
    return id;
  }
  async function addHalfDone(names: string[]) {
    const id = await add('batches', names);
    while ((await server.get(`/v1/batches/${id}`)).body.finished === 0) await sleep(20);
    return id;
  }
  const mixed = ['winter.scn', 'cold-snap.scn', 'misspelt.scn', 'open.json', 'README.txt'];
  const allOptions =
    'compressors=idealized&curtail=true&headroom=true&formulation=squared&resistors=nonsmooth';

  const single = await add('validations?headroom=true&name=winter.scn', 'winter.scn', 'done single');
  await server.validation(single);
  await server.validation(await add('validations?curtail=true&timeLimit=30', 'cold-snap.scn'));
  const batch = await add('batches?curtail=true&headroom=true', mixed, 'done batch');
  await server.batch(batch);
  await server.batch(await add('batches', ['days.csv', 'too-large.scn']));
  await server.delete(`/v1/batches/${await addHalfDone(['cold-snap.scn', 'endless.scn'])}`);
  await addHalfDone(['winter.scn', 'endless.scn', 'cold-snap.scn']);
  const requestsWithApiKey = requests.splice(0);
  await server.stop();

  server = await serve(0);
  await add(`validations?${allOptions}&name=open.json`, 'open.json', 'queued single');
  await server.delete(`/v1/validations/${await add('batches?curtail=true', mixed, 'queued batch')}-4`);
  await server.delete(`/v1/validations/${await add('validations', 'winter.scn')}`);
  await server.delete(`/v1/batches/${await add('batches', ['winter.scn', 'open.json'])}`);

  // Answers about work that has ended must last; the others hold until a solver takes it up.
  const [lastingAnswers, openAnswers] = [{}, {}];
  const keep = async (answers, base: string, tails: string[]) => {
    for (const tail of tails) answers[base + tail] = await answer(server, base + tail);
  };
  const answersFor = async (path) => ((await server.get(path)).body.endedAt ? lastingAnswers : openAnswers);
  await keep(lastingAnswers, network, ['', '/model', '/template.csv']);
  for (const path of batches.map((id) => `/v1/batches/${id}`)) {
    const queries = ['', '?summary=true', '?format=csv', '?verdict=infeasible,undecided,failed'];
    await keep(await answersFor(path), path, ['', ...queries.map((query) => `/results${query}`)]);
  }
  const waiting = [];
  for (const id of validations) {
    const path = `/v1/validations/${id}`;
    const { status, endedAt, result } = (await server.get(path)).body;
    // A result in an open batch lasts too, since its document only gains the batch's end.
    await keep(status === 'queued' ? openAnswers : lastingAnswers, path, ['', '?summary=true']);
    await keep(lastingAnswers, path, ['/input', '/nomination', ...(result ? ['/map.svg'] : [])]);
    if (!endedAt) waiting.push(id);
  }
  const record = {
    network,
    networks: (await server.get('/v1/networks')).body.items.map(({ id }) => id),
    requestsWithApiKey,
    requestsWithoutApiKey: requests,
    lastingAnswers,
    openAnswers,
    queueDepths: await queueDepths(server),
    outcomes: {},
    ends: {},
  };
  await server.stop();
  const dump = await dumpStore(store);

  server = await serve(1);
  for (const id of waiting) record.outcomes[id] = await outcome(server, id);
  for (const id of batches) {
    const { status, total, finished, counts, cancelled } = await server.batch(id);
    record.ends[id] = { status, total, finished, counts, cancelled };
  }
  write(`${backend}.json.gz`, { ...record, dump });
  const results = {
    'results/single.json': (await server.get(`/v1/validations/${single}`)).text,
    'results/batch.jsonl': (await server.get(`/v1/batches/${batch}/results?verdict=feasible,infeasible`))
      .text,
  };
  await server.stop();
  return results;
}

async function commandResults(files: Files): Promise<Files> {
  const folder = writeFiles(temporaryFolder(onEnd), files);
  const args = [mainOf(root), 'validate', ...NETWORK_FLAGS, '--headroom', '--format', 'jsonl'];
  const { stdout } = await node([...args, 'winter.scn', 'cold-snap.scn'], folder);
  const [falsified] = jsonLines(stdout);
  falsified.operation.nodes[0].pressure += 1;
  return { 'results/cli.jsonl': stdout, 'results/falsified.json': JSON.stringify(falsified) };
}

function write(name: string, value: unknown) {
  const json = `${JSON.stringify(value, null, 2)}\n`;
  for (const local of [root, `${tmpdir()}/`, `${homedir()}/`, hostname()]) {
    // Compressed bytes hold any short text by chance.
    assert(local.length < 5 || !json.includes(local), `${name} would name ${local}.`);
  }
  writeFileSync(fixturePath(name), name.endsWith('.gz') ? gzipSync(json, { level: 9 }) : json);
}

try {
  const files = inputFiles();
  await recordStore('redis', files);
  Object.assign(files, await recordStore('embedded', files), await commandResults(files));
  write('files.json.gz', files);
  const surface = {};
  for (const name in SECTIONS) surface[name] = await describeSurface(name, root, files, onEnd);
  write('surface.json', surface);
} finally {
  await cleanUp();
}

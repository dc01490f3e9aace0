import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { examplePaths, ROOT } from '../support/paths.js';
import { BACKENDS } from '../support/redis.js';
import { freshStore, startServer } from '../support/service.js';

const { net, nominations } = examplePaths('millbrook');
const winter = readFileSync(join(nominations, 'winter.scn'));

test.for(BACKENDS)(
  "the planner's questions are answered on the $backend back end",
  async ({ backend, available }, { skip }) => {
    skip(!available);
    const server = await startServer(await freshStore(backend));
    const add = async (path) =>
      `/v1/networks/${(await server.post('/v1/networks', readFileSync(path))).body.id}`;
    const network = await add(net);
    const resultOf = async (path, body) => (await server.post(`${path}wait=60`, body)).body.result;

    const restricted = await resultOf(
      `${network}/validations?out=Millbrook-Ferry&lock=Ferry_valve=open&`,
      winter,
    );
    expect(restricted.restrictions).toEqual({ out: ['Millbrook-Ferry'], locked: { Ferry_valve: 'open' } });
    for (const path of [
      'validations?out=nothing',
      'batches?lock=Ferry_valve=ajar',
      'capacities?from=Northgate&to=Ferry',
    ])
      expect((await server.post(`${network}/${path}`, winter)).status, path).toBe(422);
    expect((await server.post(`${network}/capacities?from=Northgate`, winter)).status).toBe(400);

    const { id } = (
      await server.post(`${network}/outages?kinds=valve&kinds=controlValve&curtail=true`, winter)
    ).body;
    expect(await server.batch(id)).toMatchObject({ kind: 'outages', counts: { feasible: 1, infeasible: 1 } });
    expect((await server.results(id))[1]).toMatchObject({
      outage: 'Lowfield_regulator',
      curtailment: { total: 35 },
    });

    const { capacity } = await resultOf(`${network}/capacities?from=Northgate&to=Lowfield&`, winter);
    expect(capacity.bound - capacity.extra).toBeLessThan(2);

    const form = new FormData();
    form.append('file', new Blob([winter]), 'winter.scn');
    form.append('like', new Blob([JSON.stringify(restricted)]), 'today.json');
    const simulation = (await server.post(`${network}/simulations?wait=60`, form)).body;
    expect(simulation.result).toMatchObject({
      file: 'winter.scn',
      status: 'solved',
      restrictions: { out: ['Millbrook-Ferry'] },
    });
    expect((await server.get(`/v1/validations/${simulation.id}/map.svg`)).text).toContain('solved');
    const sent = (await server.get(`/v1/validations/${simulation.id}/input`)).text;
    expect((await resultOf(`${network}/simulations?`, sent)).operation).toEqual(simulation.result.operation);
    expect((await server.post(`${network}/simulations`, winter)).status).toBe(422);

    const town = await add(join(ROOT, 'networks/larkfield.json'));
    expect(await resultOf(`${town}/simulations?`)).toMatchObject({ status: 'solved' });
    expect((await server.post(`${network}/simulations`)).status).toBe(400);
  },
);

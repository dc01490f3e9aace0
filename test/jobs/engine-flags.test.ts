import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { engineFlags } from '../../src/jobs/engine-flags.js';

test.each(['short', 'long'])('this Node knows every flag for a %s run', (run) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...engineFlags(run), '--print', '6 * 7'], {
    encoding: 'utf8',
  });
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: '42\n', stderr: '' });
});

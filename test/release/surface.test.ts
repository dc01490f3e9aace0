import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/paths.js';
import { readFixture } from './fixtures.js';
import { describeSurface, Surface } from './surface.js';

const files = readFixture('files.json.gz');
const released = readFixture('surface.json');

describe('the released surface', () => {
  it.for(Object.keys(released))('remains: %s', async (section, { onTestFinished }) => {
    const surface = await describeSurface(section, ROOT, files, onTestFinished);
    expect(surface.breaches(released[section])).toEqual([]);
  });

  it('may gain subjects, promises and last columns, but no demands', () => {
    const surface = new Surface();
    surface.add('grown', 'old', 'new');
    surface.add('new', '!needs id');
    surface.add('stricter', '!needs id', '!needs name');
    surface.addColumns('appended', 'file,id,new\n');
    surface.addColumns('inserted', 'file,new,id\n');
    const columns = '1 file, 2 id';
    const before = { grown: 'old, !needs id', stricter: '!needs id', appended: columns, inserted: columns };
    expect(surface.breaches({ ...before, removed: '' })).toEqual([
      'stricter now needs name',
      'inserted lost "2 id"',
      'removed is gone',
    ]);
  });
});

import { expect, test } from 'vitest';
import { InputError } from '../../src/index.js';
import { questionOf } from '../../src/questions/index.js';
import { validateCase } from '../support/grids.js';
import { handMade } from '../support/hand-made.js';

const line = handMade({ well: [10, 50, 70], town: [-10, 5] }, [['pipe', 'main', 'well', 'town']]);

test.each([
  [
    { formulation: 'nonsense' },
    'option "formulation": must be one of split, squared, absolute, not "nonsense"',
  ],
  [{ compressors: 'Detailed' }, 'option "compressors": must be one of idealized, detailed, not "Detailed"'],
  [{ timeLimit: NaN }, 'option "timeLimit": must be a number, 0 or more, not NaN'],
  [{ timeLimit: -1 }, 'option "timeLimit": must be a number, 0 or more, not -1'],
  [{ curtail: 'false' }, 'option "curtail": must be true or false, not "false"'],
])('the library refuses %o', (options, message) => {
  expect(() => validateCase(line, options)).toThrow(InputError);
  expect(() => validateCase(line, options)).toThrow(message);
});

test('the library takes an endless time limit, an absent value and fields of the caller', () => {
  const options = { timeLimit: Infinity, compressors: undefined, curtail: null, label: 'mine' };
  expect(validateCase(line, options).verdict).toBe('feasible');
});

test('a job from a later release is refused, not answered as another question', () => {
  expect(() => questionOf({ kind: 'forecast', options: {} })).toThrow('"forecast"');
  expect(() => questionOf({ options: { timeLimit: 1, weather: 'cold' } })).toThrow('"weather"');
});

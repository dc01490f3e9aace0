import { expect } from 'vitest';
import { readDayFiles } from '../../src/formats/day/index.js';
import { readNetwork } from '../../src/formats/index.js';
import { InputError } from '../../src/network/input-error.js';
import { tinyNetwork } from '../support/tiny-network.js';
import { fileOf } from './samples.js';

export const network = readNetwork({ net: fileOf('tiny.net', tinyNetwork()) });

const fileFrom = (name, content) =>
  fileOf(name, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));

/** From one content or a list of them. */
export const read = (contents, attached = {}, on = network) =>
  readDayFiles(
    {
      files: [contents].flat().map((content, index) => fileFrom(`day${index || ''}`, content)),
      attached: Object.fromEntries(
        Object.entries(attached).map(([name, content]) => [name, fileFrom(name, content)]),
      ),
    },
    on,
  );

/** The code and the message. */
export function refusal(contents, attached = {}, on = network) {
  try {
    read(contents, attached, on);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return `${error.code} ${error.message}`;
  }
  return 'accepted';
}

export const valuesAt = ({ periods }, id, measure = 'flow') =>
  periods.map(({ nomination }) =>
    Number(nomination.nodes.find((node) => node.id === id)?.[measure].lower.toFixed(9)),
  );
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

// What the server shows of stored data. Each is returned ready to be sent.

import { inflateSync } from 'node:zlib';
import { nominationTemplate, readNomination, workbookTemplate, type XmlLimits } from '../../formats/index.js';
import { renderMapSvg } from '../../map/index.js';
import type { Network } from '../../network/network.js';
import type { ValidationResult } from '../../network/result.js';
import type { JobInput } from '../backend.js';
import { decodeInput } from '../stored-input.js';

export interface StoredNomination {
  input: JobInput;
  limits: XmlLimits;
}

const nominationOf = ({ input, limits }: StoredNomination, network: Network) =>
  readNomination(decodeInput(input), network, limits);

export const model = (_input: null, network: Network) => JSON.stringify(network);

export const template = (_input: null, network: Network) => nominationTemplate(network);

export const workbook = (_input: null, network: Network) => workbookTemplate(network);

export const sentFile = (input: JobInput) => decodeInput(input).bytes;

export const nomination = (stored: StoredNomination, network: Network) =>
  JSON.stringify(nominationOf(stored, network));

export function map(stored: StoredNomination & { result: Uint8Array }, network: Network): string {
  const result = JSON.parse(inflateSync(stored.result).toString()) as ValidationResult;
  return renderMapSvg(network, result, nominationOf(stored, network));
}

// What the server shows of stored data. Each is returned ready to be sent.

import { inflateSync } from 'node:zlib';
import { nominationTemplate, workbookTemplate, type XmlLimits } from '../../formats/index.js';
import { renderSvg } from '../../map/index.js';
import type { Network } from '../../network/network.js';
import type { ValidationResult } from '../../network/result.js';
import { questionOf } from '../../questions/index.js';
import type { JobInput } from '../backend.js';
import { decodeInput } from '../stored-input.js';
import { readSubject } from './subject.js';

export interface StoredNomination {
  kind?: string;
  input: JobInput;
  limits: XmlLimits;
}

const subjectOf = ({ kind, input, limits }: StoredNomination, network: Network) =>
  readSubject(questionOf({ kind, options: {} }), decodeInput(input), network, limits);

export const model = (_input: null, network: Network) => JSON.stringify(network);

export const template = (_input: null, network: Network) => nominationTemplate(network);

export const workbook = (_input: null, network: Network) => workbookTemplate(network);

export const sentFile = (input: JobInput) => decodeInput(input).bytes;

export async function nomination(stored: StoredNomination, network: Network): Promise<string> {
  const subject = await subjectOf(stored, network);
  return JSON.stringify('periods' in subject ? subject.periods[0].nomination : subject);
}

export const day = async (stored: StoredNomination, network: Network) =>
  JSON.stringify(await subjectOf(stored, network));

export async function map(
  stored: StoredNomination & { result: Uint8Array },
  network: Network,
): Promise<string> {
  const result = JSON.parse(inflateSync(stored.result).toString()) as ValidationResult;
  return renderSvg(network, result, await subjectOf(stored, network));
}

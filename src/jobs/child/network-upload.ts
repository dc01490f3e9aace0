import { createHash } from 'node:crypto';
import { readNetwork, type NetworkFiles, type XmlLimits } from '../../formats/index.js';
import { extensionOf } from '../../formats/input-file.js';
import { networkFilesIn, openZip } from '../../formats/zip.js';
import { InputError } from '../../network/input-error.js';
import type { NetworkRecord } from '../backend.js';
import { NETWORK_PARTS } from '../data-format.js';
import type { Upload } from '../upload.js';
import { isZipPart, readPart, uploadParts } from './upload-parts.js';

export async function readNetworkUpload(upload: Upload) {
  const files = await networkFilesOf(upload);
  return { files, record: describeNetwork({ files, limits: upload.limits }) };
}

export function describeNetwork({
  files,
  limits,
}: {
  files: NetworkFiles;
  limits?: XmlLimits;
}): NetworkRecord {
  const { title, nodes, arcs, decisionGroups, hasMachines, own, warnings } = readNetwork(files, limits);
  const elements: Record<string, number> = {};
  for (const { kind } of [...nodes, ...arcs]) elements[kind] = (elements[kind] ?? 0) + 1;
  return {
    id: contentHash(files),
    title,
    files: { net: files.net.name, cs: files.cs?.name, cdf: files.cdf?.name },
    nodes: nodes.length,
    arcs: arcs.length,
    elements,
    decisionGroups: decisionGroups.length,
    hasMachines,
    ...(own && { hasNomination: true }),
    warnings,
    createdAt: new Date().toISOString(),
  };
}

/** The same bytes get the same id, whatever the files are called and however they were packed. */
function contentHash(files: NetworkFiles): string {
  const hash = createHash('sha256');
  for (const part of NETWORK_PARTS) {
    if (files[part]) hash.update(`${part} ${files[part].bytes.length}\n`).update(files[part].bytes);
  }
  return hash.digest('hex').slice(0, 32);
}

async function networkFilesOf(upload: Upload): Promise<NetworkFiles> {
  const parts = await uploadParts(upload);
  if (parts.length === 1 && isZipPart(parts[0])) {
    const archive = await openZip(parts[0], upload.limits);
    return networkFilesIn(archive).finally(() => archive.close());
  }
  const files: Partial<NetworkFiles> = {};
  for (const part of parts) {
    const { name: file, field = 'net' } = part;
    const known = (label: string) => NETWORK_PARTS.find((role) => role === label);
    const role = known(field) ?? known(extensionOf(file));
    if (!role)
      throw new InputError('unknown-field', `the field "${field}" is none of net, cs and cdf`, { file });
    if (files[role])
      throw new InputError('several-networks', `this is a second .${role} file; send one`, { file });
    files[role] = readPart(part, upload.limits.maxMemberBytes);
  }
  if (!files.net)
    throw new InputError('missing-network', 'the field "net" is missing', { file: upload.name });
  return { ...files, net: files.net };
}

import type { ReadLimits, XmlLimits } from '../formats/limits.js';
import type { WorkerSettings } from '../jobs/settings.js';
import type { NamedKey } from './named-keys.js';

/** The flags, their defaults and their help are in src/cli. */
export interface ServerSettings extends WorkerSettings, XmlLimits {
  host: string;
  port: number;
  dataDir: string;
  redis?: string;
  apiKeys: string[];
  namedKeys?: NamedKey[];
  allowNoKeys: boolean;
  allowedHosts: string[];
  trustProxy: string[];
  maxBodyMb: number;
  maxFileMb: number;
  maxUnzippedMb: number;
  maxArchiveMembers: number;
  maxTimeLimit: number;
  maxQueueLength: number;
  rateLimit: number;
  resultTtl: number;
}

export const hasKeys = ({ apiKeys, namedKeys = [] }: ServerSettings) => apiKeys.length + namedKeys.length > 0;

export const MEGABYTE = 2 ** 20;

export const bytesOf = (megabytes: number) => Math.floor(megabytes * MEGABYTE);

export const readLimits = (settings: ServerSettings): ReadLimits => ({
  maxXmlDepth: settings.maxXmlDepth,
  maxXmlElements: settings.maxXmlElements,
  maxZipMembers: settings.maxArchiveMembers,
  maxUnzippedBytes: bytesOf(settings.maxUnzippedMb),
  maxMemberBytes: bytesOf(settings.maxFileMb),
});

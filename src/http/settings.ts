import type { ReadLimits, XmlLimits } from '../formats/limits.js';
import type { WorkerSettings } from '../jobs/settings.js';

/** The flags, their defaults and their help are in src/cli. */
export interface ServerSettings extends WorkerSettings, XmlLimits {
  host: string;
  port: number;
  dataDir: string;
  redis?: string;
  apiKeys: string[];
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

export const MEGABYTE = 2 ** 20;

export const bytesOf = (megabytes: number) => Math.floor(megabytes * MEGABYTE);

export const readLimits = (settings: ServerSettings): ReadLimits => ({
  maxXmlDepth: settings.maxXmlDepth,
  maxXmlElements: settings.maxXmlElements,
  maxZipMembers: settings.maxArchiveMembers,
  maxUnzippedBytes: bytesOf(settings.maxUnzippedMb),
  maxMemberBytes: bytesOf(settings.maxFileMb),
});

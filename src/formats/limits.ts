/** Limits on one XML file. */
export interface XmlLimits {
  /** How deep elements may be nested. */
  maxXmlDepth: number;
  maxXmlElements: number;
}

export interface ZipLimits {
  /** Entries of one archive, folders and stray files included. */
  maxZipMembers: number;
  /** All members together. */
  maxUnzippedBytes: number;
  /** One member, which is held in memory as a whole. */
  maxMemberBytes: number;
}

export type ReadLimits = XmlLimits & ZipLimits;

export const DEFAULT_LIMITS: Readonly<ReadLimits> = {
  maxXmlDepth: 32,
  maxXmlElements: 1_000_000,
  maxZipMembers: 50_000,
  maxUnzippedBytes: 2 * 1024 ** 3,
  maxMemberBytes: 64 * 1024 ** 2,
};

import type { ReadLimits } from '../formats/limits.js';

/** A request's body, which the server has written to a file without looking at it. */
export interface Upload {
  path: string;
  /** What messages and results call it, unless it is multipart. */
  name: string;
  contentType?: string;
  /** A place for temporary files, which the server removes. */
  folder: string;
  limits: ReadLimits;
}

export const isMultipart = (contentType = '') => /^multipart\/form-data/i.test(contentType);

/** The name of a body that came without one. */
export const UNNAMED = 'request body';

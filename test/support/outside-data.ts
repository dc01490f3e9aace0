import { join } from 'node:path';

/** The folder with gaslib/, cases/, solver-problems/, reference/ and referee/. Tests that need it skip without it. */
export const outsideData = process.env.GASNOVA_TEST_DATA || undefined;

export const outsidePath = (...parts) => join(outsideData ?? '', ...parts);

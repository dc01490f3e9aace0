// Preloaded into the measured process: reports its peak resident set, in kB, on descriptor 3.

import { existsSync, readFileSync, writeSync } from 'node:fs';

const STATUS = '/proc/self/status';

// On Linux, maxRSS starts at the size of the process that started this one.
const peakKilobytes = () =>
  existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]
    : process.resourceUsage().maxRSS;

process.on('exit', () => writeSync(3, String(peakKilobytes())));

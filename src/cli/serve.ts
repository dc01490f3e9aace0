import type { Command } from 'commander';
import { DEFAULT_LIMITS } from '../formats/limits.js';
import { MEGABYTE, type ServerSettings } from '../http/settings.js';
import { positiveInteger, positiveNumber } from './options.js';
import {
  addFlags,
  addressList,
  addSolvingFlags,
  commaList,
  flag,
  redisCaFlag,
  upTo,
  wholeNumber,
  workersFlag,
  yesOrNo,
} from './service/flags.js';

const KEYS_HELP = `
GASNOVA_API_KEYS holds the accepted bearer tokens, separated by commas, and GASNOVA_NAMED_KEYS further ones as
NAME:TOKEN or NAME:TOKEN:read-only. They have no flags, which other users of the machine could read.`;

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('run the HTTP service, with its web page at / and Swagger UI at /docs')
    .addOption(flag('--host <host>', 'the address to listen on', String, '127.0.0.1'))
    .addOption(flag('--port <port>', 'the port to listen on; 0 takes a free one', upTo(65_535), 8080))
    .addOption(workersFlag('solves at once; 0 leaves them to `gasnova worker`', wholeNumber))
    .addOption(
      flag('--data-dir <folder>', 'where networks, jobs and results are kept', String, 'gasnova-data'),
    )
    .addOption(
      flag('--redis <url>', 'keep them in Redis instead, shared with other servers and workers', String),
    )
    .addOption(redisCaFlag())
    .addHelpText('after', KEYS_HELP)
    .action(serve);

  addFlags(command, 'Access:', [
    flag('--allow-no-keys [boolean]', 'listen beyond loopback without API keys', yesOrNo, false).preset(
      'true',
    ),
    flag('--allowed-hosts <names>', 'without keys: further names for Host and Origin headers', commaList, []),
    flag(
      '--trust-proxy <addresses>',
      'proxies whose X-Forwarded-For is believed; IPs or CIDRs',
      addressList,
      [],
    ),
  ]);

  const { maxMemberBytes, maxUnzippedBytes, maxZipMembers, maxXmlDepth, maxXmlElements } = DEFAULT_LIMITS;
  addFlags(command, 'Limits:', [
    flag('--max-body-mb <MB>', "a request's body", positiveNumber, 1024),
    flag('--max-file-mb <MB>', 'one network file or nomination', positiveNumber, maxMemberBytes / MEGABYTE),
    flag(
      '--max-unzipped-mb <MB>',
      'all files of an upload, unzipped',
      positiveNumber,
      maxUnzippedBytes / MEGABYTE,
    ),
    flag('--max-archive-members <count>', 'files in an upload', positiveInteger, maxZipMembers),
    flag('--max-xml-depth <count>', 'nesting of XML elements', positiveInteger, maxXmlDepth),
    flag('--max-xml-elements <count>', 'XML elements in one file', positiveInteger, maxXmlElements),
    flag('--max-time-limit <seconds>', 'the timeLimit that a request may ask for', positiveNumber, 600),
    flag(
      '--max-queue-length <count>',
      'open nominations of batches; as many singles',
      positiveInteger,
      100_000,
    ),
    flag(
      '--rate-limit <count>',
      'requests a minute for each key or address; 0 for no limit',
      wholeNumber,
      30_000,
    ),
    flag('--result-ttl <seconds>', 'how long results are kept after their end', positiveNumber, 7 * 86_400),
  ]);
  addSolvingFlags(command);
}

async function serve(flags: Omit<ServerSettings, 'apiKeys'> & { logLevel: string }): Promise<void> {
  const [{ runUntilSignal }, { startServer }] = await Promise.all([
    import('./service/run.js'),
    import('../http/server.js'),
  ]);
  const settings = { ...flags, apiKeys: commaList(process.env.GASNOVA_API_KEYS ?? '') };
  await runUntilSignal(flags, (log) => startServer(settings, log));
}

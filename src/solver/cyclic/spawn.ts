import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Worker, type MessagePort } from 'node:worker_threads';

const locate = (name: string) => pathToFileURL(createRequire(import.meta.url).resolve(name)).href;

/** A compiled program is found by way of the package's export, because a bundle moves this code elsewhere. */
export function programUrl(name: 'supervisor' | 'worker'): string {
  return import.meta.url.endsWith('.ts')
    ? new URL(`./${name}.ts`, import.meta.url).href
    : new URL(`./cyclic/${name}.js`, locate('gasnova/solver')).href;
}

export function spawn(program: string, workerData: unknown, transferList: MessagePort[]): Worker {
  const options = { workerData, transferList, execArgv: [] };
  if (!program.endsWith('.ts')) return new Worker(new URL(program), options);
  // A thread does not inherit the loader that runs the TypeScript source. Its CommonJS build cannot register.
  const api = new URL('./index.mjs', locate('tsx/esm/api')).href;
  const [loader, source] = [api, program].map((url) => JSON.stringify(url));
  const script = `import(${loader}).then(({ register }) => (register(), import(${source})))`;
  return new Worker(script, { ...options, eval: true });
}

import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';

/** The address of a managed Redis: it can move to another port, and its connections can go silent. */
export async function startProxy(onEnd, target, tls = undefined) {
  const links = new Set<{ near: Socket; far: Socket; target: number; silent: boolean }>();
  const serverNames = [];
  const accept = (near) => {
    const far = connect(target, '127.0.0.1');
    const link = { near, far, target, silent: false };
    links.add(link);
    serverNames.push(near.servername);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on('data', (data) => link.silent || to.write(data)).on('error', () => {});
      from.on('end', () => link.silent || to.end());
      from.on('close', () => link.silent || (to.end(), links.delete(link)));
    }
  };
  const server = tls ? createTlsServer(tls, accept) : createServer({ allowHalfOpen: true }, accept);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onEnd(() => {
    server.close();
    for (const { near, far } of links) for (const socket of [near, far]) socket.destroy();
  });
  return {
    port: server.address().port,
    serverNames,
    /** Open connections stay where they are. */
    moveTo: (port) => (target = port),
    silence: () => links.forEach((link) => (link.silent = true)),
    /** How many connections to that port pass data. */
    live: (port) => [...links].filter((link) => link.target === port && !link.silent).length,
  };
}

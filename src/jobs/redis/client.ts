import { Redis, type RedisOptions } from 'ioredis';
import type { RedisAddress } from './address.js';

/** A server that is silent for this long counts as unreachable. */
export const SILENCE_MILLISECONDS = 4000;

/** BullMQ's longest wait for a job, during which silence is normal. It drops a wait that overruns itself. */
const BLOCKING_MILLISECONDS = 10_000;

const HEARTBEAT_MILLISECONDS = 1000;

/** BullMQ repeats a refused command at once, and would spin for as long as Redis refuses it. */
const REFUSAL_PAUSE_MILLISECONDS = 500;

const COMMON_OPTIONS = {
  retryStrategy: (attempt: number) => Math.min(attempt * 100, 1000),
  connectTimeout: SILENCE_MILLISECONDS,
  socketTimeout: SILENCE_MILLISECONDS,
  disconnectTimeout: 500,
  // It needs INFO, which is among the @dangerous commands.
  enableReadyCheck: false,
} satisfies RedisOptions;

type Options = Omit<RedisOptions, 'replyMapping'>;
type Sent = Parameters<Redis['handleReconnection']>[1];

export class ReplicaError extends Error {
  constructor() {
    super('it is a read-only replica');
  }
}

/** A connection that starts over when its server is silent, is no longer the primary or lacks the database. */
class Client extends Redis {
  constructor(url: string, options: Options) {
    super(url, options);
    // Outages are logged once, by StoreConnection.
    this.on('error', () => {});
    let heartbeat: NodeJS.Timeout | undefined;
    let waiting = false;
    const beat = async () => {
      if (waiting || this.status !== 'ready') return;
      waiting = true;
      if (await isReplica(this).catch(() => false)) this.startOver(new ReplicaError());
      waiting = false;
    };
    // The socket's timeout runs only while an answer is due, so an idle connection has to ask something.
    this.on('ready', () => (heartbeat ??= setInterval(() => void beat(), HEARTBEAT_MILLISECONDS).unref()));
    this.on('end', () => (heartbeat = void clearInterval(heartbeat)));
  }

  /** ioredis calls this with each error that Redis answers. */
  override handleReconnection(error: Error, sent: Sent): void {
    // NOAUTH comes with a failed login, which ioredis handles itself.
    if (this.status === 'connect' && sent.command.name === 'select' && !error.message.startsWith('NOAUTH')) {
      // ioredis would go on in database 0. Left unsettled, the handshake never ends in a ready connection.
      return this.startOver(error);
    }
    if (/\bREADONLY /.test(error.message)) this.startOver(new ReplicaError());
    this.refused(error, sent);
  }

  protected refused(error: Error, { command }: Sent): void {
    command.reject(error);
  }

  /** The new connection looks the address up anew, and so finds the new primary. */
  private startOver(reason: Error): void {
    this.stream.destroy(reason);
  }
}

class PatientClient extends Client {
  constructor(
    private readonly url: string,
    options: Options,
  ) {
    super(url, options);
  }

  /** BullMQ waits for jobs on a duplicate, which ioredis would make a plain client. */
  override duplicate: Redis['duplicate'] = (override) =>
    new PatientClient(this.url, {
      ...this.options,
      socketTimeout: BLOCKING_MILLISECONDS + SILENCE_MILLISECONDS,
      ...(override as Options),
    }) as never;

  protected override refused(error: Error, { command }: Sent): void {
    if (this.status !== 'ready' || error.message.startsWith('NOSCRIPT')) return command.reject(error);
    // These two are outages like any other, and the command has had no effect.
    const outage = /\b(READONLY|LOADING) /.test(error.message);
    const repeat = outage && !('inTransaction' in command && command.inTransaction);
    setTimeout(
      () => (repeat ? this.sendCommand(command as never) : command.reject(error)),
      REFUSAL_PAUSE_MILLISECONDS,
    );
  }
}

/** HELLO names the role and, unlike INFO and ROLE, needs no permission. A server without it gets a PING. */
export async function isReplica(client: Redis): Promise<boolean> {
  if (client.condition?.protocol !== 3) return client.ping().then(() => false);
  const fields = await client.hello(3);
  return fields[fields.indexOf('role') + 1] === 'replica';
}

/** Its commands fail at once while Redis is away. */
export const createPromptClient = ({ url, tls }: RedisAddress): Redis =>
  new Client(url, {
    ...COMMON_OPTIONS,
    tls,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
  });

/** Its commands wait out an outage, as BullMQ requires of a worker's connection. */
export const createPatientClient = ({ url, tls }: RedisAddress, options: Options = {}): Redis =>
  new PatientClient(url, { ...COMMON_OPTIONS, tls, maxRetriesPerRequest: null, ...options });

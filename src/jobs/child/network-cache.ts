import { readNetwork, type NetworkFiles } from '../../formats/index.js';
import type { Network } from '../../network/network.js';
import { prepareNetwork, type PreparedNetwork } from '../../questions/validate/validate.js';

/** A network's files met the limits of their day when they were accepted. */
const NO_LIMITS = { maxXmlDepth: Infinity, maxXmlElements: Infinity };

/** A network that is prepared for solving when that is first needed. */
export class CachedNetwork {
  #prepared?: PreparedNetwork;

  constructor(readonly network: Network) {}

  get prepared(): PreparedNetwork {
    return (this.#prepared ??= prepareNetwork(this.network));
  }
}

/** Keeps the networks that were used last. A Map iterates in the order of insertion. */
export class NetworkCache {
  readonly #entries = new Map<string, CachedNetwork>();

  constructor(private readonly capacity: number) {}

  get(id: string): CachedNetwork | undefined {
    const entry = this.#entries.get(id);
    if (entry) {
      this.#entries.delete(id);
      this.#entries.set(id, entry);
    }
    return entry;
  }

  add(id: string, source: Network | NetworkFiles): CachedNetwork {
    const entry = new CachedNetwork('net' in source ? readNetwork(source, NO_LIMITS) : source);
    this.#entries.set(id, entry);
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= this.capacity) break;
      this.#entries.delete(oldest);
    }
    return entry;
  }
}

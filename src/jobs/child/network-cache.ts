import { readNetwork, type NetworkFiles } from '../../formats/index.js';
import type { Network } from '../../network/network.js';

/** A network's files met the limits of their day when they were accepted. */
const NO_LIMITS = { maxXmlDepth: Infinity, maxXmlElements: Infinity };

/** Keeps the networks that were used last. A Map iterates in the order of insertion. */
export class NetworkCache {
  readonly #entries = new Map<string, Network>();

  constructor(private readonly capacity: number) {}

  get(id: string): Network | undefined {
    const entry = this.#entries.get(id);
    if (entry) {
      this.#entries.delete(id);
      this.#entries.set(id, entry);
    }
    return entry;
  }

  add(id: string, source: Network | NetworkFiles): Network {
    const entry = 'net' in source ? readNetwork(source, NO_LIMITS) : source;
    this.#entries.set(id, entry);
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= this.capacity) break;
      this.#entries.delete(oldest);
    }
    return entry;
  }
}

/** The most recently used values. */
export class Cache<K, V> {
  /** A `Map` keeps the order of insertion, so the oldest entry is the first. */
  readonly #entries = new Map<K, V>();
  #newest: { key: K; value: V } | undefined;
  readonly #capacity: number;
  readonly #evict: ((value: V, key: K) => void) | undefined;

  constructor(capacity: number, evict?: (value: V, key: K) => void) {
    this.#capacity = capacity;
    this.#evict = evict;
  }

  keys(): Iterable<K> {
    return this.#entries.keys();
  }

  get(key: K, make: (key: K) => V): V {
    if (this.#newest?.key === key) return this.#newest.value;
    const value = this.#entries.get(key) ?? make(key);
    this.#entries.delete(key);
    this.#entries.set(key, value);
    this.#newest = { key, value };
    if (this.#entries.size > this.#capacity) {
      const [[oldestKey, oldest]] = this.#entries;
      this.#entries.delete(oldestKey);
      this.#evict?.(oldest, oldestKey);
    }
    return value;
  }
}

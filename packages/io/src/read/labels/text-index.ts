// A key's record: its length, its value, then its UTF-16 units in pairs.
const LENGTH = 0;
const VALUE = 1;
const UNITS = 2;

/**
 * A map from text to integers in two typed arrays. Reading a large edge list is mostly looking up ids, and this
 * touches memory twice for each, where a `Map` follows a chain of pointers.
 */
export class TextIndex {
  size = 0;
  /** Pairs of a hash and the place of a record; place 0 marks a free slot. */
  private slots = new Int32Array(32);
  private records = new Int32Array(64);
  private used = 1;

  get(key: string): number | undefined {
    const { slots, records } = this;
    const hash = hashOf(key);
    const mask = slots.length - 2;
    for (let slot = hash & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const place = slots[slot + 1];
      if (slots[slot] !== hash || records[place + LENGTH] !== key.length) continue;
      let at = 0;
      while (at < key.length && records[place + UNITS + (at >> 1)] === unitPair(key, at)) at += 2;
      if (at >= key.length) return records[place + VALUE];
    }
    return undefined;
  }

  /** The key must be new. */
  add(key: string, value: number): void {
    const place = this.used;
    this.used += UNITS + ((key.length + 1) >> 1);
    if (this.used > this.records.length) {
      const records = new Int32Array(2 * this.used);
      records.set(this.records);
      this.records = records;
    }
    this.records[place + LENGTH] = key.length;
    this.records[place + VALUE] = value;
    for (let at = 0; at < key.length; at += 2) this.records[place + UNITS + (at >> 1)] = unitPair(key, at);

    if (4 * ++this.size > this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(2 * old.length);
      for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.occupy(old[slot], old[slot + 1]);
    }
    this.occupy(hashOf(key), place);
  }

  private occupy(hash: number, place: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = place;
  }
}

function unitPair(key: string, at: number): number {
  return key.charCodeAt(at) | (at + 1 < key.length ? key.charCodeAt(at + 1) << 16 : 0);
}

/** FNV-1a, with the high bits folded into the low ones that choose the slot. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}

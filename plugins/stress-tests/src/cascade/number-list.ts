/** A list of at most `capacity` numbers, in memory that is reused. */
export class NumberList {
  readonly items: Int32Array;
  length = 0;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
  }

  push(item: number): void {
    this.items[this.length++] = item;
  }

  /** Valid until the list changes. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

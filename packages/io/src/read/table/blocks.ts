import type { Links } from "@regrain/core";

/** A typed array that grows in blocks, so that growing copies nothing and wastes little. */
export class Blocks<A extends Int32Array | Float64Array> {
  private readonly type: new (
    length: number,
  ) => A;
  private full: A[] = [];
  private last: A;
  private used = 0;

  constructor(type: new (length: number) => A) {
    this.type = type;
    this.last = new type(8);
  }

  push(value: number): void {
    if (this.used === this.last.length) {
      this.full.push(this.last);
      this.last = new this.type(Math.min(2 * this.used, 1 << 20));
      this.used = 0;
    }
    this.last[this.used++] = value;
  }

  /** Hands over all values in one array, and lets go of the blocks. */
  drain(): A {
    const whole = new this.type(this.full.reduce((sum, block) => sum + block.length, this.used));
    let at = 0;
    for (const block of [...this.full, this.last.subarray(0, this.used)]) {
      whole.set(block, at);
      at += block.length;
    }
    this.full = [];
    return whole;
  }
}

export class LinkBlocks {
  private readonly source = new Blocks(Int32Array);
  private readonly target = new Blocks(Int32Array);
  private readonly weight = new Blocks(Float64Array);

  push(source: number, target: number, weight: number): void {
    this.source.push(source);
    this.target.push(target);
    this.weight.push(weight);
  }

  drain(): Links {
    return { weight: this.weight.drain(), source: this.source.drain(), target: this.target.drain() };
  }
}

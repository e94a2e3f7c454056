/** Union–find over 0 … size − 1, by size and with path halving. */
export class DisjointSets {
  private readonly parent: Int32Array;
  private readonly members: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, item) => item);
    this.members = new Int32Array(size).fill(1);
  }

  find(item: number): number {
    const { parent } = this;
    let root = item;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /** Unites two different roots, and returns the one that stays a root. */
  unite(a: number, b: number): number {
    const root = this.members[a] >= this.members[b] ? a : b;
    this.parent[a + b - root] = root;
    this.members[root] = this.members[a] + this.members[b];
    return root;
  }
}

import { RegrainError } from "@regrain/core";

// Plain data as bytes: the length of a JSON header, the header, then the contents of each typed array.
// JSON alone would lose NaN and -0. V8's own format may give equal values unequal bytes, and so unequal hashes.

const ARRAYS = new Map<string, new (buffer: ArrayBuffer) => ArrayBufferView>(
  [
    ...[Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint16Array],
    ...[Int8Array, Uint8Array, Uint8ClampedArray, BigInt64Array, BigUint64Array],
  ].map((type) => [type.name, type]),
);

/** In the header, a JSON array is always a tag and its content. */
type Tagged = ["list", unknown[]] | ["number", string] | ["array", number] | ["undefined"];

export function pack(value: unknown): Buffer {
  const positions = new Map<ArrayBufferView, number>();
  const encode = (item: unknown): unknown => {
    if (item === null || typeof item === "string" || typeof item === "boolean") return item;
    if (item === undefined) return ["undefined"];
    if (Object.is(item, -0)) return ["number", "-0"];
    if (typeof item === "number") return Number.isFinite(item) ? item : ["number", String(item)];
    if (Array.isArray(item)) return ["list", Array.from(item, encode)];
    if (ArrayBuffer.isView(item) && ARRAYS.has(kindOf(item))) {
      if (!positions.has(item)) positions.set(item, positions.size);
      return ["array", positions.get(item)];
    }
    if (kindOf(item) !== "Object") throw new TypeError(`Only plain data can travel, and a ${kindOf(item)} is not.`);
    return mapValues(item, encode);
  };
  const tree = encode(value);
  const views = [...positions.keys()];
  const header = Buffer.from(JSON.stringify([views.map((view) => [kindOf(view), view.byteLength]), tree]));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(header.length);
  return Buffer.concat([length, header, ...views.map((v) => new Uint8Array(v.buffer, v.byteOffset, v.byteLength))]);
}

/** The result is of unknown shape, for a codec to check. Two references to one typed array stay so. */
export function unpack(bytes: Buffer): unknown {
  try {
    return read(bytes);
  } catch (error) {
    throw new RegrainError("bad-message", `Data from the queue is damaged: ${(error as Error).message}.`);
  }
}

function read(bytes: Buffer): unknown {
  let at = 4 + bytes.readUInt32LE();
  const [layout, tree] = JSON.parse(bytes.toString("utf8", 4, at));
  const arrays = (layout as [string, number][]).map(([kind, length]) => {
    const Type = ARRAYS.get(kind);
    if (!Type || !Number.isInteger(length) || length < 0) throw new Error("an array is of no known kind");
    at += length;
    return new Type(new Uint8Array(bytes.subarray(at - length, at)).buffer);
  });
  if (at !== bytes.length) throw new Error(`it has ${bytes.length} bytes in place of ${at}`);
  const decode = (item: unknown): unknown => {
    if (item === null || typeof item !== "object") return item;
    if (!Array.isArray(item)) return mapValues(item, decode);
    const tagged = item as Tagged;
    if (tagged[0] === "list") return tagged[1].map(decode);
    if (tagged[0] === "number") return Number(tagged[1]);
    if (tagged[0] === "undefined") return undefined;
    if (tagged[0] === "array" && ArrayBuffer.isView(arrays[tagged[1]])) return arrays[tagged[1]];
    throw new Error("a value is of no known kind");
  };
  return decode(tree);
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function mapValues(record: object, change: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

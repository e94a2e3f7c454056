import { Deserializer, Serializer } from "node:v8";

/** Plain data in shared memory: posting it to a thread copies nothing. */
export interface Shared {
  /** Everything but the large typed arrays, in V8's format, which keeps two references to one object as such. */
  readonly skeleton: Uint8Array;
  readonly arrays: readonly ArrayBufferView[];
}

type ViewClass = new (buffer: ArrayBufferLike) => ArrayBufferView;

/** Below this many bytes, a copy per thread costs less than a shared buffer. */
const LARGE = 1 << 14;

class Sharer extends Serializer {
  readonly arrays: ArrayBufferView[] = [];

  _writeHostObject(view: ArrayBufferView): void {
    const kind: string = Reflect.get(view, Symbol.toStringTag);
    if (view.byteLength < LARGE) {
      this.writeValue(kind);
      this.writeUint32(view.byteLength);
      this.writeRawBytes(bytesOf(view));
    } else {
      this.writeValue(this.arrays.length);
      this.arrays.push(view.buffer instanceof SharedArrayBuffer ? view : viewOf(kind, sharedCopy(view)));
    }
  }
}

class Reader extends Deserializer {
  readonly #arrays: readonly ArrayBufferView[];

  constructor({ skeleton, arrays }: Shared) {
    super(skeleton);
    this.#arrays = arrays;
  }

  _readHostObject(): ArrayBufferView {
    const tag: string | number = this.readValue();
    if (typeof tag === "number") return this.#arrays[tag];
    return viewOf(tag, new Uint8Array(this.readRawBytes(this.readUint32())).buffer);
  }
}

export function share(value: unknown): Shared {
  const sharer = new Sharer();
  // A documented method that Node's type declarations lack.
  Reflect.get(sharer, "_setTreatArrayBufferViewsAsHostObjects").call(sharer, true);
  sharer.writeHeader();
  sharer.writeValue(value);
  return { skeleton: new Uint8Array(sharedCopy(sharer.releaseBuffer())), arrays: sharer.arrays };
}

export function readShared(shared: Shared): unknown {
  const reader = new Reader(shared);
  reader.readHeader();
  return reader.readValue();
}

function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

function viewOf(kind: string, buffer: ArrayBufferLike): ArrayBufferView {
  return new (Reflect.get(globalThis, kind) as ViewClass)(buffer);
}

function sharedCopy(view: ArrayBufferView): SharedArrayBuffer {
  const buffer = new SharedArrayBuffer(view.byteLength);
  new Uint8Array(buffer).set(bytesOf(view));
  return buffer;
}

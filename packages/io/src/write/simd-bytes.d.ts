/** assembly/splice.ts, compiled by the build. */
declare const bytes: Uint8Array;
export default bytes;

// Compiles the AssemblyScript kernel into a JavaScript module of bytes, which loads anywhere without a file or a fetch.
import { writeFileSync } from "node:fs";
import { main } from "assemblyscript/asc";

const flags = "--enable simd --runtime stub --importMemory --noExportMemory --noAssert -O3".split(" ");
const { error } = await main(["assembly/sweep.ts", "--outFile", "sweep.wasm", ...flags], {
  stderr: process.stderr,
  writeFile: (_, bytes) =>
    writeFileSync("dist/triangles/simd-bytes.js", `export default new Uint8Array([${bytes.join(",")}]);\n`),
});
if (error) throw error;

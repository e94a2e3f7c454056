// Compiles a package's AssemblyScript into a JavaScript module of bytes, which loads anywhere without a file or a fetch.
// Usage, from the package's folder: build-simd.mjs SOURCE TARGET
import { writeFileSync } from "node:fs";
import { main } from "assemblyscript/asc";

const [source, target] = process.argv.slice(2);
const flags = "--enable simd --runtime stub --importMemory --noExportMemory --noAssert -O3".split(" ");
const { error } = await main([source, "--outFile", "kernel.wasm", ...flags], {
  stderr: process.stderr,
  writeFile: (_, bytes) => writeFileSync(target, `export default new Uint8Array([${[...bytes].join(",")}]);\n`),
});
if (error) throw error;

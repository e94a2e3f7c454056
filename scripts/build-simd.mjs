// Compiles a package's AssemblyScript into a JavaScript module of bytes, which loads anywhere without a file or a fetch.
// Usage, from the package's folder: build-simd.mjs SOURCE TARGET [LIBRARY THAT IT IMPORTS…]
import { writeFileSync } from "node:fs";
import { main } from "assemblyscript/asc";
import { noticeOf } from "./lib/notices.mjs";

const [source, target, ...libraries] = process.argv.slice(2);
const notices = libraries.map((name) => noticeOf(`node_modules/${name}`)).join("");
const flags = "--enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort= -O3".split(" ");
const { error } = await main([source, "--outFile", "kernel.wasm", ...flags], {
  stderr: process.stderr,
  writeFile: (_, bytes) =>
    writeFileSync(target, `${notices}export default new Uint8Array([${[...bytes].join(",")}]);\n`),
});
if (error) throw error;

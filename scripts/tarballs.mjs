// Packs every public package into out/tarballs, or into the folder given.
import path from "node:path";
import { pack } from "./lib/pnpm.mjs";

const destination = path.resolve(process.argv[2] ?? "out/tarballs");
pack(destination);
console.log(`Packed. In your project, run: npm install ${path.join(destination, "*.tgz")}`);

// Regrain's libraries are on no public registry, so a new plugin gets tarballs of the command's own copies.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { createTarGzip } from "nanotar";

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly files: readonly string[];
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

interface Installed {
  readonly folder: string;
  readonly manifest: Manifest;
}

export interface Tarball {
  readonly name: string;
  readonly version: string;
  readonly file: string;
  readonly bytes: Uint8Array;
}

/** Packs these libraries, and the others of Regrain that they need. */
export function packLibraries(names: readonly string[]): Promise<Tarball[]> {
  const found = new Map<string, Installed>();
  const visit = (name: string, importer: string): void => {
    if (found.has(name) || !name.startsWith("@regrain/")) return;
    const file = createRequire(importer).resolve(`${name}/package.json`);
    const manifest: Manifest = JSON.parse(readFileSync(file, "utf8"));
    found.set(name, { folder: path.dirname(file), manifest });
    for (const needed of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })) visit(needed, file);
  };
  for (const name of names) visit(name, import.meta.url);
  return Promise.all([...found.values()].map((library) => pack(library, found)));
}

async function pack({ folder, manifest }: Installed, all: ReadonlyMap<string, Installed>): Promise<Tarball> {
  const { name, version } = manifest;
  // A checkout's manifests say "workspace:^", which npm cannot read.
  const published = JSON.stringify(
    { ...manifest, scripts: undefined, devDependencies: undefined },
    (key, value) => (value === "workspace:^" ? `^${all.get(key)?.manifest.version}` : value),
    2,
  );
  const files = [...manifest.files, "README.md"].flatMap((entry) => filesUnder(folder, entry));
  const bytes = await createTarGzip([
    { name: "package/package.json", data: published },
    { name: "package/LICENSE", data: licenceOf(folder) },
    ...files.map((file) => ({ name: `package/${file}`, data: readFileSync(path.join(folder, file)) })),
  ]);
  return { name, version, file: `${name.slice(1).replace("/", "-")}-${version}.tgz`, bytes };
}

function filesUnder(folder: string, entry: string): string[] {
  const found = statSync(path.join(folder, entry), { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [entry] : [];
  return readdirSync(path.join(folder, entry)).flatMap((name) => filesUnder(folder, `${entry}/${name}`));
}

/** A checkout has one licence, at its root. */
function licenceOf(folder: string): Buffer {
  const file = path.join(folder, "LICENSE");
  const parent = path.dirname(folder);
  return existsSync(file) || parent === folder ? readFileSync(file) : licenceOf(parent);
}

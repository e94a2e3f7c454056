// The declarations of API reports, as the type checker sees them. TypeScript 7 has no stable API for that, so this is 6.
import path from "node:path";
import ts from "@typescript/typescript6";
import { publicPackages, ROOT } from "../lib/workspace.mjs";

/** @typedef {{ start: number, end: number, text: string }} Edit */

/** @type {ts.CompilerOptions} */
const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  lib: ["lib.es2023.d.ts"],
  types: ["node"],
  typeRoots: [path.join(ROOT, "node_modules/@types")],
};

/** @type {Map<string, ts.SourceFile | undefined>} The libraries' files, which are parsed once for all programs. */
const libraries = new Map();

/**
 * Compiles modules that are in memory. They import each other by name, and any library that a package of ours has.
 * @param {Map<string, string>} modules
 */
export function compile(modules) {
  /** @type {(name: string) => string} */
  const fileName = (name) => `/reports/${name}.ts`;
  const texts = new Map([...modules].map(([name, text]) => [fileName(name), `${text}\nexport {};`]));
  const importers = publicPackages().map(({ folder }) => path.join(folder, "index.ts"));
  const host = ts.createCompilerHost(OPTIONS, true);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  const cache = ts.createModuleResolutionCache(ROOT, (name) => name, OPTIONS);

  /** @type {(name: string, importer: string) => ts.ResolvedModuleWithFailedLookupLocations} */
  const resolve = (name, importer) => {
    if (!texts.has(importer)) return ts.resolveModuleName(name, importer, OPTIONS, host, cache);
    if (modules.has(name)) return { resolvedModule: { resolvedFileName: fileName(name), extension: ".ts" } };
    // A lost package of ours is reported as such, but a lost library would silently make its types `any`.
    if (name.startsWith("@regrain/") || name.startsWith("node:")) return { resolvedModule: undefined };
    for (const from of importers) if (resolve(name, from).resolvedModule) return resolve(name, from);
    throw new Error(`A report imports ${name}, which no package has.`);
  };

  const program = ts.createProgram([...texts.keys()], OPTIONS, {
    ...host,
    resolveModuleNameLiterals: (names, importer) => names.map(({ text }) => resolve(text, importer)),
    getSourceFile(file, version) {
      const text = texts.get(file);
      if (text !== undefined) return ts.createSourceFile(file, text, version, true);
      if (!libraries.has(file)) libraries.set(file, host.getSourceFile(file, version));
      return libraries.get(file);
    },
  });
  const checker = program.getTypeChecker();

  /** @type {(name: string) => ts.SourceFile} */
  const source = (name) => /** @type {ts.SourceFile} */ (program.getSourceFile(fileName(name)));
  /** @type {(symbol: ts.Symbol) => ts.Symbol} */
  const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

  return {
    program,
    checker,
    source,
    /** @type {(node: ts.Node) => boolean} */
    holds: (node) => texts.has(node.getSourceFile().fileName),
    /** @type {(name: string) => Map<string, ts.Symbol>} */
    exportsOf(name) {
      const module = /** @type {ts.Symbol} */ (checker.getSymbolAtLocation(source(name)));
      return new Map(checker.getExportsOfModule(module).map((symbol) => [symbol.name, original(symbol)]));
    },
    /** @type {(node: ts.Node) => { name: ts.Node, symbol: ts.Symbol } | undefined} The type that a node names, if any. */
    referenceAt(node) {
      const name = ts.isTypeReferenceNode(node)
        ? node.typeName
        : ts.isExpressionWithTypeArguments(node) && node.expression;
      const symbol = name && checker.getSymbolAtLocation(name);
      return name && symbol ? { name, symbol: original(symbol) } : undefined;
    },
  };
}

/** @typedef {ReturnType<typeof compile>} Compiled */

/**
 * The text of a file, with the edits that `editsAt` gives for each of its nodes.
 * @param {ts.SourceFile} source
 * @param {(node: ts.Node) => Edit[]} editsAt
 */
export function rewrite(source, editsAt) {
  /** @type {Edit[]} */
  const edits = [];
  /** @type {(node: ts.Node) => void} */
  const visit = (node) => {
    edits.push(...editsAt(node));
    node.forEachChild(visit);
  };
  visit(source);
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), source.text);
}

/**
 * Turns `f(x): y` into `f: (x) => y`, since the checker lets the parameters of a method narrow unnoticed.
 * @param {ts.Node} node
 * @returns {Edit[]}
 */
export function methodAsProperty(node) {
  if (!(ts.isMethodSignature(node) || ts.isMethodDeclaration(node)) || !node.type) return [];
  const siblings = /** @type {ts.TypeLiteralNode} */ (node.parent).members;
  const isOverloaded = siblings.some((other) => other !== node && other.name?.getText() === node.name.getText());
  const afterName = (node.questionToken ?? node.name).end;
  if (isOverloaded) return [];
  return [
    { start: afterName, end: afterName, text: ": " },
    { start: node.type.pos - 1, end: node.type.pos, text: " =>" },
  ];
}

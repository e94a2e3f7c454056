// Asks the type checker whether each released export still does what it did. Each is judged by itself: the types that it
// names are taken as they are now, so a break is reported once, where it is.
import ts from "@typescript/typescript6";
import { claimsOn } from "./claims.mjs";
import { compile, methodAsProperty, rewrite } from "./declarations.mjs";
import { findDirections } from "./directions.mjs";
import { lostMembers } from "./lost-members.mjs";

/**
 * @import { Claim } from "./claims.mjs"
 * @import { Compiled } from "./declarations.mjs"
 * @typedef {{ module: string, name: string, symbol: ts.Symbol }} Export
 */

const { Value, Type } = ts.SymbolFlags;

/**
 * What would break a program that was written against the released modules.
 * @param {Map<string, string>} released Declarations, by the name of their module.
 * @param {Map<string, string>} current
 * @returns {string[]}
 */
export function typeBreaks(released, current) {
  const [before, after] = [compile(released), compile(current)];
  const modules = [...released.keys()].filter((module) => current.has(module));
  const promised = modules
    .flatMap((module) => [...before.exportsOf(module)].map(([name, symbol]) => ({ module, name, symbol })))
    .filter(({ symbol }) => !symbol.declarations?.every(isInternal));
  const kept = promised.filter((entry) => isKept(entry, after));
  const directionsOf = findDirections(before, promised);

  const texts = new Map([...current.keys()].map((module) => [module, rewrite(after.source(module), methodAsProperty)]));
  const trials = modules.map((module) => {
    const own = kept.filter(({ symbol }) => symbol.declarations?.[0].getSourceFile() === before.source(module));
    const exports = own.filter((entry) => entry.module === module);
    const claims = exports.flatMap((entry) => claimsOn(entry, directionsOf(entry.symbol), before.checker));
    // A claim's number is that of its line.
    const lines = [
      ...claims.map(({ code }) => code),
      `import type * as Old from "released/${module}";`,
      `import type * as Now from "${module}";`,
      withCurrentTypes(before, module, exports),
    ];
    texts.set(`released/${module}`, lines.join("\n"));
    return { module, exports, claims };
  });
  const both = compile(texts);

  return [
    ...[...released.keys()].filter((module) => !current.has(module)).map((module) => `${module} is gone.`),
    ...promised.filter((entry) => !kept.includes(entry)).map(({ module, name }) => `${module}: ${name} is gone.`),
    ...trials.flatMap(({ exports }) => exports.flatMap((entry) => losses(entry, both))),
    ...trials.flatMap(({ module, claims }) => brokenClaims(module, claims, both)),
  ];
}

/** @type {(declaration: ts.Node) => boolean} What a release marks as internal, it does not promise. */
function isInternal(declaration) {
  const statement = ts.findAncestor(declaration, ({ parent }) => ts.isSourceFile(parent));
  return /^\s*\/\/ @internal\b/.test(statement?.getFullText() ?? "");
}

/** @type {(entry: Export, after: Compiled) => boolean} A name may stand for both a value and a type. */
function isKept({ module, name, symbol }, after) {
  const flags = after.exportsOf(module).get(name)?.flags ?? 0;
  return [Value, Type].every((meaning) => !(symbol.flags & meaning) || flags & meaning);
}

/** @type {(before: Compiled, module: string, exports: Export[]) => string} */
function withCurrentTypes(before, module, exports) {
  const names = new Map(exports.map(({ symbol, name }) => [symbol, name]));
  return rewrite(before.source(module), (node) => {
    /** @type {(part: ts.Node, text: string) => import("./declarations.mjs").Edit[]} */
    const replace = (part, text) => [{ start: part.getStart(), end: part.end, text }];
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.UniqueKeyword) return replace(node, "symbol");
    const reference = before.referenceAt(node);
    if (!reference || !names.has(reference.symbol)) return methodAsProperty(node);
    return replace(reference.name, `Now.${names.get(reference.symbol)}`);
  });
}

/** @type {(entry: Export, both: Compiled) => string[]} */
function losses({ module, name }, both) {
  const [old, now] = [`released/${module}`, module].map(
    (side) => /** @type {ts.Symbol} */ (both.exportsOf(side).get(name)),
  );
  const { getTypeOfSymbol, getDeclaredTypeOfSymbol } = both.checker;
  return [...(old.flags & Value ? [getTypeOfSymbol] : []), ...(old.flags & Type ? [getDeclaredTypeOfSymbol] : [])]
    .flatMap((typeOf) => lostMembers(both, typeOf(old), typeOf(now), name))
    .map((member) => `${module}: ${member} is gone.`);
}

/** @type {(module: string, claims: Claim[], both: Compiled) => string[]} */
function brokenClaims(module, claims, both) {
  const source = both.source(`released/${module}`);
  return both.program.getSemanticDiagnostics(source).flatMap(({ start = 0, messageText }) => {
    const claim = claims[source.getLineAndCharacterOfPosition(start).line];
    const reason = ts.flattenDiagnosticMessageText(messageText, "\n").replace(/import\("[^"]*"\)\./g, "");
    return claim ? [`${module}: ${claim.otherwise} ${reason}`] : [];
  });
}

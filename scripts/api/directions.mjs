import ts from "@typescript/typescript6";

/** @typedef {"input" | "output"} Direction Whether a program hands a value to Regrain, or gets it. */

/**
 * Finds the ways in which each type travels, by following it from the exported values. A parameter turns the direction
 * round, so what a callback or a plugin's method takes is an output.
 * @param {import("./declarations.mjs").Compiled} compiled
 * @param {{ symbol: ts.Symbol }[]} exported
 * @returns {(type: ts.Symbol) => Direction[]}
 */
export function findDirections({ holds, referenceAt }, exported) {
  /** @type {Map<ts.Symbol, Set<Direction>>} */
  const found = new Map();

  /** @type {(node: ts.Node, direction: Direction) => void} */
  const follow = (node, direction) => {
    const type = referenceAt(node)?.symbol;
    if (type && !found.get(type)?.has(direction)) {
      found.set(type, new Set(found.get(type)).add(direction));
      for (const declaration of type.declarations?.filter(holds) ?? []) follow(declaration, direction);
    }
    const turned = direction === "input" ? "output" : "input";
    node.forEachChild((child) => follow(child, ts.isParameter(node) ? turned : looksUp(node) ? "output" : direction));
  };

  for (const { symbol } of exported) if (symbol.valueDeclaration) follow(symbol.valueDeclaration, "output");
  return (type) => [...(found.get(type) ?? ["input", "output"])];
}

/** @type {(node: ts.Node) => boolean} For `keyof T` and `T[K]`, no program has to make a T. */
const looksUp = (node) =>
  ts.isIndexedAccessTypeNode(node) || (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword);

import ts from "@typescript/typescript6";

/** @typedef {{ code: string, otherwise: string }} Claim One line that compiles if `Now` can stand in for `Old`. */

/**
 * What must hold of a released export.
 * @param {{ name: string, symbol: ts.Symbol }} released
 * @param {import("./directions.mjs").Direction[]} directions
 * @param {ts.TypeChecker} checker
 * @returns {Claim[]}
 */
export function claimsOn({ name, symbol }, directions, checker) {
  const [old, now] = [`Old.${name}`, `Now.${name}`];
  /** @type {(from: string, to: string, complaint: string, generic?: string) => Claim} */
  const assignable = (from, to, complaint, generic = "") => ({
    code: `${generic}(value: ${from}): ${to} => value;`,
    otherwise: `${name} ${complaint}.`,
  });

  const claims = [];
  if (symbol.flags & ts.SymbolFlags.Value) {
    claims.push(assignable(`typeof ${now}`, `typeof ${old}`, "cannot be used as before"));
  }
  if (symbol.flags & ts.SymbolFlags.Class) {
    const asFunction = (/** @type {string} */ side) => `(...given: ConstructorParameters<typeof ${side}>) => void`;
    claims.push(assignable(asFunction(now), `(${asFunction(old)})`, "cannot be made as before"));
  }
  // A list of names may grow, as the kinds of plugin do. That it loses none is checked with the other members.
  if (symbol.flags & ts.SymbolFlags.Type && !namesIn(checker.getDeclaredTypeOfSymbol(symbol))) {
    for (const { declared, used } of waysToName(symbol, checker)) {
      if (directions.includes("input"))
        claims.push(assignable(old + used, now + used, "refuses what it took", declared));
      if (directions.includes("output"))
        claims.push(assignable(now + used, old + used, "lacks what it gave", declared));
    }
  }
  return claims;
}

/** @type {(type: ts.Type) => string[] | undefined} Undefined unless the type is a list of names. */
function namesIn(type) {
  if (!type.isUnion() || !type.types.every((part) => part.isStringLiteral())) return undefined;
  return type.types.map(({ value }) => JSON.stringify(value));
}

/**
 * With all its type arguments, and without those that have a default. One from a list of names is each released name.
 * @param {ts.Symbol} type
 * @param {ts.TypeChecker} checker
 */
function waysToName({ declarations = [] }, checker) {
  const parameters = declarations.flatMap((node) => /** @type {ts.InterfaceDeclaration} */ (node).typeParameters ?? []);
  /** @type {string[][]} */
  const shortened = [];
  /** @type {string[][]} */
  let whole = [[]];
  for (const { name, constraint, default: fallback } of parameters) {
    if (fallback) shortened.push(...whole);
    const choices = (constraint && namesIn(checker.getTypeFromTypeNode(constraint))) ?? [name.text];
    whole = whole.flatMap((start) => choices.map((choice) => [...start, choice]));
  }
  /** @type {(parts: string[]) => string} */
  const bracketed = (parts) => (parts.length > 0 ? `<${parts.join(", ").replace(/\s+/g, " ")}>` : "");
  const declared = bracketed(parameters.map((parameter) => parameter.getText()));
  return [...shortened, ...whole].map((used) => ({ declared, used: bracketed(used) }));
}

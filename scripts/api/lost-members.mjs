import ts from "@typescript/typescript6";

/** @type {(type: ts.Type) => readonly ts.Type[]} */
const alternatives = (type) => (type.isUnion() ? type.types : [type]);

/**
 * What assignability overlooks: an optional field, a last parameter or a name in a list that is gone.
 * @param {import("./declarations.mjs").Compiled} compiled
 * @param {ts.Type} released
 * @param {ts.Type} current
 * @param {string} name
 * @returns {string[]}
 */
export function lostMembers({ checker, holds }, released, current, name) {
  /** @type {Set<ts.Type>} */
  const above = new Set();
  /** @type {(symbol: ts.Symbol) => ts.Type} */
  const typeOf = (symbol) => checker.getTypeOfSymbol(symbol);
  /** @type {(type: ts.Type) => ts.Signature[]} */
  const signatures = (type) => [...type.getCallSignatures(), ...type.getConstructSignatures()];

  /** @type {(before: ts.Type, after: ts.Type, path: string) => string[]} */
  function compare(before, after, path) {
    if (before === after || above.has(before)) return [];
    above.add(before);
    const [old, now] = [before, after].map((type) => checker.getNonNullableType(type));
    const lost = [
      ...names(old, now, path),
      ...items(old, now, path),
      ...fields(old, now, path),
      ...calls(old, now, path),
    ];
    above.delete(before);
    return lost;
  }

  /** @type {typeof compare} */
  const names = (old, now, path) =>
    alternatives(old)
      .filter((part) => part.isStringLiteral() && !checker.isTypeAssignableTo(part, now))
      .map((part) => `${checker.typeToString(part)} of ${path}`);

  /** @type {typeof compare} Of an array, a promise and the like. */
  const items = (old, now, path) => {
    if (old.symbol !== now.symbol) return [];
    const [before, after] = [old, now].map((type) => /** @type {ts.TypeReference} */ (type).typeArguments ?? []);
    return before.flatMap((item, at) => (after[at] ? compare(item, after[at], path) : []));
  };

  /** @type {typeof compare} */
  const fields = (old, now, path) =>
    old
      .getProperties()
      .filter((field) => field.declarations?.some(holds))
      .flatMap((field) => {
        const kept = alternatives(now).flatMap((part) => part.getProperty(field.name) ?? [])[0];
        return kept ? compare(typeOf(field), typeOf(kept), `${path}.${field.name}`) : [`${path}.${field.name}`];
      });

  /** @type {typeof compare} Overloads are left to the checker, as their order says nothing. */
  const calls = (old, now, path) => {
    if (signatures(old).length !== 1 || signatures(now).length !== 1) return [];
    const [[before], [after]] = [signatures(old), signatures(now)];
    const parameters = before.parameters.flatMap((parameter, at) => {
      const where = `${path}(${parameter.name})`;
      return after.parameters[at] ? compare(typeOf(parameter), typeOf(after.parameters[at]), where) : [where];
    });
    return [...parameters, ...compare(before.getReturnType(), after.getReturnType(), `${path}()`)];
  };

  return compare(released, current, name);
}

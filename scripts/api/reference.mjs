/**
 * Each run-time export must either be in the reference, or be marked as not meant for new programs.
 * @param {string[]} names
 * @param {string} declarations The report of their module.
 * @param {string} reference The page, which documents a name by starting a table's row with it.
 * @returns {string[]}
 */
export function undocumented(names, declarations, reference) {
  const firstCells = reference.match(/^\|[^|]*/gm)?.join("") ?? "";
  const documented = new Set(firstCells.match(/(?<=`)\w+(?=[`(])/g));
  const marks = /^\/\/ .*(@internal|@deprecated).*\nexport (?:function|const|class) (\w+)/gm;
  const marked = new Map([...declarations.matchAll(marks)].map(([, mark, name]) => [name, mark]));
  return [
    ...names
      .filter((name) => !documented.has(name) && !marked.has(name))
      .map((name) => `Core exports ${name}. Give it a row in docs/reference.md, or mark it @internal or @deprecated.`),
    ...[...documented]
      .filter((name) => !names.includes(name) || marked.get(name) === "@internal")
      .map((name) => `docs/reference.md lists ${name}, which is no public export of core.`),
  ];
}

import { createRegistry, unwrap } from "@regrain/core";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";

const registry = unwrap(createRegistry([plugin]));

function run(spec, ids, columns = {}) {
  const { contribution, options } = unwrap(registry.resolve("aggregator", spec));
  return contribution.partition({ nodes: { ids, columns } }, options, () => {});
}

function labels(...input) {
  const { names, groupOf } = unwrap(run(...input));
  return Array.from(groupOf, (group) => names[group]);
}

describe("prefix", () => {
  it("numbers the groups by their sorted prefixes, and keeps ids as text", () => {
    expect(unwrap(run("prefix:2", ["1111A0", "0112", "1121", "1"]))).toEqual({
      groups: 3,
      names: ["01", "1", "11"],
      groupOf: Int32Array.of(2, 0, 2, 1),
    });
  });

  it("never cuts a character in half", () => {
    expect(labels("prefix:1", ["𠮷a", "𠮷b", "𠮟a"])).toEqual(["𠮷", "𠮷", "𠮟"]);
  });

  it.each(["prefix", "prefix:0", "prefix:1.5", "prefix:two"])("refuses %s", (spec) => {
    expect(registry.resolve("aggregator", spec).left.code).toBe("bad-spec");
  });
});

describe("column", () => {
  const ids = ["a", "b", "c", "d"];

  it("keeps the user's names, and finds the header in any case", () => {
    const names = ["NA", "01", "1", "Île de France"];
    expect(labels("column:RÉGION", ids, { Région: names })).toEqual(names);
  });

  it("reads the column group by default", () => {
    expect(labels("column", ["a"], { name: ["x"], group: ["y"] })).toEqual(["y"]);
  });

  it("prefers the exact header, and does not guess between two others", () => {
    const columns = { State: ["x"], STATE: ["y"] };
    expect(labels("column:STATE", ["a"], columns)).toEqual(["y"]);
    expect(run("column:state", ["a"], columns).left.code).toBe("ambiguous-column");
  });

  it("names the nodes that have no group", () => {
    const { code, message } = run("column:state", ids, { state: ["x", "", "y", " "] }).left;
    expect(code).toBe("no-group");
    expect(message).toContain('"b", "d"');
  });

  it("lists the columns when the one asked for is not there, and asks for a table when there is none", () => {
    expect(run("column:constructor", ["a"], { name: ["x"], state: ["y"] }).left.message).toContain("name, state");
    expect(run("column:state", ["a"]).left.message).toContain("`nodes`");
  });
});

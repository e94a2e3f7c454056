import { expect, it } from "vitest";
import { respeller } from "../src/respell.js";

it.each([
  ["01.1", ["011", "101"], "3", "011"],
  ["101", ["01.1", "10.1"], "3", "10.1"],
  ["1", ["01", "10"], "2", "01"],
  ["1.1", ["011", "11"], "3", "011"],
  ["11", ["011", "11"], "3", "11"],
  ["11", ["011"], "3", "011"],
  ["1", ["011"], "3", undefined],
  ["47.1", ["011"], "3", undefined],
])("a coarse table's %s among the groups %j at level %s is %s", (text, names, level, group) => {
  expect(respeller(names, level)(text)).toBe(group);
});

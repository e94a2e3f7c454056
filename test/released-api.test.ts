import path from "node:path";
import { describe, expect, test } from "vitest";
import { commandBreaks } from "../scripts/api/command-breaks.mjs";
import { undocumented } from "../scripts/api/reference.mjs";
import { modulesIn, readReports } from "../scripts/api/report-files.mjs";
import { typeBreaks } from "../scripts/api/type-breaks.mjs";
import { ROOT } from "./support.js";

const released = readReports(path.join(ROOT, "api/released/0.1.0"));

function changed(text, from, to) {
  expect(text).toContain(from);
  return text.replace(from, to);
}

describe("the types", () => {
  // Each case is a module of its own, so that one run of the checker serves all.
  const SOURCE = `
    export interface Input { readonly size: number | string; readonly seed?: number; onStep?(step: Step): void; }
    export interface Step { readonly done: number; }
    export interface Answer { readonly total: number; readonly note?: string; at(id: string | number): number; }
    export interface Box<T = unknown, K extends Kind = "a"> { readonly item: T; readonly kind: K; }
    export type Kind = "a" | "b";
    export function run(input: Input, kind?: Kind, extra?: { deep?: boolean }): Promise<Answer>;
    export function first<T>(items: readonly T[]): T;
    export class Fault { constructor(code: string | number); }
    export const Token: unique symbol;
    export interface Token { readonly name: string; }
    // @internal
    export function ours(): void;`;
  const BREAKS = [
    ["a removed function", "export function first", "function first", "first is gone"],
    ["a removed type", "export interface Step", "interface Step", "Step is gone"],
    ["a value that is now only a type", "export const Token: unique symbol;", "", "Token is gone"],
    ["a new required parameter", "T[]): T", "T[], at: number): T", "first cannot be used"],
    ["a parameter that is now required", "kind?: Kind", "kind: Kind", "run cannot be used"],
    ["a removed parameter", ", extra?: { deep?: boolean }", "", "run(extra) is gone"],
    ["a narrowed parameter", "readonly T[]", "T[]", "first cannot be used"],
    ["a narrowed parameter of a method", "id: string | number", "id: string", "Answer lacks what it gave"],
    ["a narrowed parameter of a constructor", "code: string | number", "code: string", "Fault cannot be made"],
    ["a new required field of an input", "readonly seed?", "readonly more: 1; readonly seed?", "Input refuses"],
    ["a narrowed field of an input", "size: number | string", "size: number", "Input refuses"],
    ["a removed option", "readonly seed?: number;", "", "Input.seed is gone"],
    ["a removed option inside a parameter", "{ deep?: boolean }", "{}", "run(extra).deep is gone"],
    ["a removed optional field of an output", "readonly note?: string;", "", "Answer.note is gone"],
    ["an output that may now be null", "total: number", "total: number | null", "Answer lacks"],
    ["less for a callback", "readonly done:", "readonly done?:", "Step lacks"],
    ["a list of names that lost one", '"a" | "b"', '"a" | "c"', '"b" of Kind is gone'],
    ["a type argument that is now required", "T = unknown", "T", "Box refuses"],
    ["a narrowed type argument", "T = unknown", "T extends object = object", "Box refuses"],
  ];
  const ADDITIONS = [
    ["no change", "", ""],
    ["a new optional parameter", "T[]): T", "T[], at?: number): T"],
    ["a new option", "readonly seed?", "readonly more?: 1; readonly seed?"],
    ["a widened input", "size: number | string", "size: number | string | null"],
    ["a new field of an output", "readonly total", "readonly more: 1; readonly total"],
    ["more for a callback", "readonly done", "readonly more: 1; readonly done"],
    ["a new name in a list", '"a" | "b"', '"a" | "b" | "c"'],
    ["the removal of what was internal", "export function ours(): void;", ""],
  ];
  const cases = [...BREAKS, ...ADDITIONS];
  const found = typeBreaks(
    new Map([...cases.map(([title]) => [title, SOURCE]), ["lost", SOURCE]]),
    new Map(cases.map(([title, from, to]) => [title, changed(SOURCE, from, to)])),
  );
  const foundIn = (title) => found.filter((problem) => problem.startsWith(`${title}: `)).join("\n");

  test.each(BREAKS)("fail on %s", (title, _from, _to, complaint) => expect(foundIn(title)).toContain(complaint));
  test.each(ADDITIONS)("pass %s", (title) => expect(foundIn(title)).toBe(""));
  test("fail on a removed entry point", () => expect(found).toContain("lost is gone."));

  test("of the release are followed into other packages and libraries", () => {
    const [before, after] = [modulesIn(released), modulesIn(released)];
    const edit = (module, from, to) => after.set(module, changed(after.get(module), from, to));
    // Core only gives a Cell. It is the report that takes one.
    edit("@regrain/core", "interface Cell {", "interface Cell { readonly more: number;");
    edit("@regrain/core", "Either<Failure, T>", "Either<string, T>");
    edit("@regrain/io", "nodesSheet: t.StringC;", "");
    const subjects = typeBreaks(before, after).map((problem) => /^\S+ \w+/.exec(problem)[0]);
    expect(new Set(subjects)).toEqual(
      new Set([
        "@regrain/core: Cell",
        "@regrain/core: Result",
        "@regrain/io: readOptionsCodec",
        "@regrain/io: ReadOptions",
      ]),
    );
  });
});

describe("the command", () => {
  const report = released.get("cli.api.md");
  const breaksAfter = (from, to) => commandBreaks(report, changed(report, from, to));

  test.each([
    ["- `--top <n>`\n", "", "regrain reconstruct --top is gone."],
    ["`-V, --version`", "`--version`", "regrain -V is gone."],
    ["## `regrain worker ", "## `regrain serve ", "regrain worker is gone."],
    ["`--top <n>`", "`--top <n>` (required)", "regrain reconstruct --top is now required."],
    ["`--top <n>`", "`--top <n>`\n- `--why <text>` (required)", "regrain reconstruct --why is new, and required."],
    ["`--json`", "`--json <file>`", "regrain reconstruct --json takes another number of values."],
    ["`--metric <name...>`", "`--metric <name>`", "regrain benchmark --metric takes another number of values."],
    ["`--schema`", "`--schema [version]`", "regrain run --schema takes another number of values."],
    ["[options] [file]", "[options] <file>", "regrain run takes other operands."],
    ["- sampler `independent`", "", "sampler `independent` is gone."],
    ['  - `edition`: one of 2008, 2025; default "2008"\n', "", "aggregator `sbi` option `edition` is gone."],
    ['default "2008"', 'default "2025"', 'aggregator `sbi` option `edition` had the default "2008".'],
    ['default "group"', "required", "aggregator `column` option `name` is now required."],
    ["paper, exact", "paper", "model `wmsm` option `diagonal` took one of paper, exact, and now takes one of paper."],
    ["a number from 0;", "a number from 1;", expect.stringContaining("`km` took a number from 0, and")],
    ["a number from 0;", "a whole number from 0;", expect.stringContaining("`km` took a number from 0, and")],
    ["  - `km`", "  - `unit`: text; default 1\n  - `km`", expect.stringContaining("its bare value to `km`")],
    ["needs strengths, links", "needs strengths, links, places", "model `cremb` now needs strengths, links, places."],
  ])("fails if %j becomes %j", (from, to, complaint) => expect(breaksAfter(from, to)).toEqual([complaint]));

  test.each([
    ["`--top <n>`", "`--top <count>`\n- `--new <file>`"],
    ["`--model <spec>`", "`--model <spec...>`"],
    ["`--edges <file>` (required)", "`--edges <file>`"],
    ["[options] <model.json>", "[options] [model] [more]"],
    ["paper, exact", "paper, exact, other"],
    ["a whole number from 1;", "a number from 0;"],
  ])("passes if %j becomes %j", (from, to) => expect(breaksAfter(from, to)).toEqual([]));
});

test("an export needs a row of the reference or a mark, and a row needs a public export", () => {
  const report = `export function listed(): void;\nexport function mentioned(): void;
// @internal\nexport const hidden: number;\n// @public @deprecated\nexport function old(): void;`;
  const names = ["listed", "mentioned", "hidden", "old"];
  const page = "| `listed(a)`, `gone` | Unlike `mentioned` |\n| `hidden` | |";
  expect(undocumented(names, report, page).map((problem) => /(?:exports|lists) \w+/.exec(problem)[0])).toEqual([
    "exports mentioned",
    "lists gone",
    "lists hidden",
  ]);
});

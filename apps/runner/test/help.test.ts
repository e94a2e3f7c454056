import { expect, test } from "vitest";
import { MAIN_FLAGS } from "../src/help.js";
import { createProgram } from "../src/program.js";

const program = createProgram();
const helpOf = (name) => program.commands.find((command) => command.name() === name).helpInformation();
const flagsIn = (text) => text.match(/(?<=^ {2})--[\w-]+/gm);

test.each(Object.entries(MAIN_FLAGS))(
  "the help of %s starts with its main flags, and lists none twice",
  (name, main) => {
    const flags = flagsIn(helpOf(name));
    expect(flags.slice(0, main.length)).toEqual(main);
    expect(new Set(flags).size).toBe(flags.length);
  },
);

test("the first screen of the help has the main job and the recommended model", () => {
  for (const help of [program.helpInformation(), helpOf("reconstruct")]) {
    const screen = help.split("\n").slice(0, 15).join("\n");
    expect(screen).toMatch(/--nodes.*--coarse.*balanced.*recommended/s);
  }
});

test("the reading flags are listed by inspect alone, and still suggested by the others", () => {
  const listing = program.commands.map((command) => command.name()).filter((name) => helpOf(name).includes("--sheet"));
  expect(listing).toEqual(["inspect"]);

  const quiet = createProgram();
  for (const command of quiet.commands) command.configureOutput({ writeErr() {} });
  expect(() => quiet.parse(["reconstruct", "--nodes", "a", "--shet", "b"], { from: "user" })).toThrow("--sheet?");
});

import { exitStatusFor } from "./exit-status.js";
import { refuseStrayPasswords } from "./passwords.js";
import { createProgram } from "./program.js";

// A reader such as `head` may leave early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

const words = process.argv.slice(2);
const HAS_WORK = Symbol("has work");

// Help and mistakes in the call are answered here, without the cost of a thread.
const program = createProgram().hook("preAction", (_, command) => {
  refuseStrayPasswords(command, words);
  throw HAS_WORK;
});

try {
  await program.parseAsync();
} catch (thrown) {
  if (thrown === HAS_WORK) process.exitCode = await (await import("./supervisor/supervise.js")).supervise(words);
  else process.exitCode = await exitStatusFor(thrown);
}

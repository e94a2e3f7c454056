// The entry of the thread that runs the command.
import { StringDecoder } from "node:string_decoder";
import { workerData } from "node:worker_threads";
import { exitStatusFor } from "../exit-status.js";
import { refuseStrayPasswords } from "../passwords.js";
import { createProgram } from "../program.js";
import { tell } from "./link.js";
import type { Briefing } from "./messages.js";

const { terminals } = workerData as Briefing;

// A thread's own streams would hold text back during synchronous work, and lose its order with the progress.
for (const stream of ["stdout", "stderr"] as const) {
  const decoder = new StringDecoder();
  Object.assign(process[stream], terminals[stream], {
    _writev: undefined,
    _write(chunk: string | Buffer, encoding: BufferEncoding, done: () => void): void {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk;
      tell({ kind: "write", stream, text: decoder.write(bytes) });
      done();
    },
  });
}

// Standard input is left alone unless the command reads it: it may be meant for the next line of a script.
const { stdin } = process;
const read = stdin._read;
Object.assign(stdin, terminals.stdin, {
  _read(size: number): void {
    tell({ kind: "wants-stdin" });
    stdin._read = read;
    stdin._read(size);
  },
});

try {
  await createProgram()
    .hook("preAction", async (_, command) => {
      refuseStrayPasswords(command, process.argv.slice(2));
      // Not before, so that help and mistakes in the call are answered without loading the libraries.
      (await import("@regrain/core/internal")).wordForCommand();
    })
    .parseAsync();
} catch (error) {
  process.exitCode = await exitStatusFor(error);
}
// Input that was left half read would keep the thread alive.
process.exit();

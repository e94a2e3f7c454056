// Starting the command takes longer than most tests' work. So this loads it once, on a thread, and runs it many times.
import { once } from "node:events";
import { Worker } from "node:worker_threads";

let thread: Worker | undefined;
// The working folder is the whole process's, so calls take turns.
let turn: Promise<unknown> = Promise.resolve();

export function runWarm(words: string[], cwd: string): Promise<{ status: number; stdout: string; stderr: string }> {
  const outcome = turn.then(async () => {
    const home = process.cwd();
    thread ??= new Worker(new URL("./fixtures/warm-thread.mjs", import.meta.url), {
      workerData: { phase: new Int32Array(new SharedArrayBuffer(4)) },
      execArgv: [],
    });
    process.chdir(cwd);
    const { port1, port2 } = new MessageChannel();
    thread.postMessage({ words, reply: port2 }, [port2]);
    const [answer] = await once(port1, "message");
    port1.close();
    process.chdir(home);
    return answer;
  });
  turn = outcome;
  return outcome;
}

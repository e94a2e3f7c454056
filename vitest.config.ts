import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,plugins,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // One more than the cores, since the tests of the queue and of signals mostly wait.
    maxWorkers: availableParallelism() + 1,
    // A developer's own queue must never get the tests' jobs.
    env: { REGRAIN_QUEUE: "" },
    // Generous, so that a slow machine fails nothing: speed is measured in benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Built packages load as Node loads them, so an import that Node refuses fails here too.
    server: { deps: { external: [/\/dist\//] } },
  },
});

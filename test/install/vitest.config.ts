import { defineConfig } from "vitest/config";

// Apart from the other tests, because these need the package registry and take minutes.
export default defineConfig({
  test: { include: ["test/install/*.check.ts"], testTimeout: 900_000, hookTimeout: 900_000, reporters: ["verbose"] },
});

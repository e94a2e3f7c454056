export const CLI_PACKAGE = { name: "@regrain/cli", version: "0.1.0" } as const;

/** What a new plugin's package has of its own in each language. */
export interface Language {
  /** The folder of the template that holds `files`. */
  readonly folder: string;
  /** The plugin's source comes first. */
  readonly files: readonly string[];
  readonly ignored: readonly string[];
  readonly manifest: object;
  readonly tools: Readonly<Record<string, string>>;
  readonly afterEditing: string;
}

export const JAVASCRIPT: Language = {
  folder: "javascript",
  files: ["index.js"],
  ignored: ["node_modules/"],
  manifest: { exports: "./index.js", files: ["index.js"], scripts: { test: "node --test" } },
  tools: {},
  afterEditing: "There is nothing to build.",
};

export const TYPESCRIPT: Language = {
  folder: "typescript",
  files: ["src/index.ts", "tsconfig.json"],
  ignored: ["node_modules/", "dist/"],
  manifest: {
    exports: { types: "./dist/index.d.ts", default: "./dist/index.js" },
    files: ["dist"],
    scripts: { build: "tsc", prepare: "tsc", test: "tsc && node --test" },
  },
  tools: { typescript: "^7.1.2" },
  afterEditing: "Regrain loads `dist/`, so run `npm run build` or `npm test` after each change.",
};

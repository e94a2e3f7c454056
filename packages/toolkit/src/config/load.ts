import { readFileSync } from "node:fs";
import path from "node:path";
import { decode, RegrainError, unwrap } from "@regrain/core";
import type { Study } from "../benchmark/job.js";
import { CONFIG_VERSION, type Config, configCodec } from "./codec.js";
import { configSchema, type Schema } from "./schema.js";

const BAD_CONFIG = "bad-config";

export interface ConfiguredStudy extends Study, Pick<Config, "out" | "seed" | "plugins"> {
  /** What the names of `plugins` are relative to. */
  readonly folder: string;
}

/** Reads a YAML or JSON file. Its paths are relative to it, and may hold ${VARIABLES} from the environment. */
export async function loadConfig(file: string): Promise<ConfiguredStudy> {
  const content = await parseFile(file);
  const version = (content as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > CONFIG_VERSION) {
    throw new RegrainError(
      BAD_CONFIG,
      `${file} has format version ${version}, and this Regrain reads up to ${CONFIG_VERSION}. Upgrade Regrain.`,
    );
  }
  checkKeys(file, content, configSchema(), "");
  const config = unwrap(decode(configCodec, content, BAD_CONFIG, file));
  checkSpecs(file, config);
  const folder = path.dirname(file);
  const locate = (key: string, written: string): string => {
    const given = written.replace(/\$\{(\w+)\}/g, (_, name: string) => variable(file, key, name));
    return given === "-" || path.isAbsolute(given) ? given : path.join(folder, given);
  };
  const located = (paths: Readonly<Record<string, string | undefined>>, prefix = ""): Record<string, string> =>
    Object.fromEntries(
      Object.entries(paths).flatMap(([key, written]) =>
        written === undefined ? [] : [[key, locate(prefix + key, written)]],
      ),
    );
  const { edges, nodes, distances, out, predictions = {} } = config;
  return {
    ...config,
    ...located({ edges, nodes, distances, out }),
    predictions: located(predictions, "predictions."),
    locate: (name) => locate("analyses", name),
    feature: config.feature?.map(String),
    folder: path.resolve(folder),
  };
}

async function parseFile(file: string): Promise<unknown> {
  const { parse } = await import("yaml");
  try {
    // JSON is YAML, and this parser also refuses a repeated key. Pasted text may have a no-break space after a colon.
    return parse(
      decodeText(readFileSync(file))
        .replace(/\r\n?/g, "\n")
        .replace(/(?<=[:-])\u00a0/g, " "),
      { logLevel: "error" },
    );
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new RegrainError(
      BAD_CONFIG,
      `Cannot read ${file}: ${code === "ENOENT" ? "there is no such file." : message.trimEnd()}`,
    );
  }
}

function decodeText(bytes: Buffer): string {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    if (encoding === "utf-8" && bytes.includes(0)) throw new RangeError("not text");
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error("it is not UTF-8 text. Save it as UTF-8.");
  }
}

// A codec lets unknown keys pass, and a misspelt `directed` must not go unnoticed.
function checkKeys(file: string, value: unknown, { properties }: Schema, prefix: string): void {
  if (!properties || typeof value !== "object" || value === null || Array.isArray(value)) return;
  for (const [key, inner] of Object.entries(value)) {
    if (!Object.hasOwn(properties, key)) {
      throw new RegrainError(
        BAD_CONFIG,
        `${file}: there is no key ${prefix}${key}. The known ones are: ${Object.keys(properties).join(", ")}.`,
      );
    }
    checkKeys(file, inner, properties[key], `${prefix}${key}.`);
  }
}

// Inside brackets, YAML ends a value at its first comma.
function checkSpecs(file: string, config: Config): void {
  for (const key of ["aggregations", "targets", "models", "metrics", "analyses"] as const) {
    const at = config[key]?.findIndex((spec) => /^[^:]*=/.test(spec)) ?? -1;
    if (at < 0) continue;
    throw new RegrainError(
      BAD_CONFIG,
      `${file}: ${key}[${at}] is "${config[key]?.[at]}", an option without a name before it. Put a SPEC that holds a comma in quotes.`,
    );
  }
}

function variable(file: string, key: string, name: string): string {
  const value = process.env[name];
  if (value) return value;
  throw new RegrainError(BAD_CONFIG, `${file}: ${key} uses the environment variable ${name}, which is not set.`);
}

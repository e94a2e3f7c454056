import { isBuiltin } from "node:module";

export interface Names {
  readonly packageName: string;
  readonly modelName: string;
}

/** Names that npm and a SPEC accept, made from the folder's. `taken` lists the models that exist. */
export function namesFor(folderName: string, taken: readonly string[]): Names {
  const words =
    folderName
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  const plain = words.join("-").slice(0, 100) || "my-model";
  const model = plain.replace(/^regrain-(plugin-)?/, "");
  return {
    packageName: plain === "regrain" || isBuiltin(plain) ? `my-${plain}` : plain,
    modelName: taken.includes(model) ? `my-${model}` : model,
  };
}

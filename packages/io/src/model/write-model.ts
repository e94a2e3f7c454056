import { renameSync, rmSync, statSync } from "node:fs";
import { attempt, RegrainError, type Result, type SavedModel } from "@regrain/core";
import { restoreSavedModel } from "@regrain/core/internal";
import { writing } from "../system-error.js";
import { ByteSink, type Write, writeFileWith } from "../write/byte-sink.js";
import { FORMAT, headOf, type List, listsOf, versionOf } from "./model-file.js";

const ITEMS_PER_LINE = 1000;
const COMMA = 44;

/** Writes model.json, whole or not at all. */
export function writeModel(path: string, model: SavedModel): Result<void> {
  const draft = `${path}.${process.pid}.part`;
  return attempt(() =>
    writing(path, () => {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
        throw new RegrainError(
          "cannot-write",
          `Cannot write ${path}: it is a folder. Name a file, such as model.json.`,
        );
      try {
        writeFileWith(draft, (write) => writeJson(restoreSavedModel(model), write));
        renameSync(draft, path);
      } finally {
        rmSync(draft, { force: true });
      }
    }),
  );
}

/** Long lists go out in short lines, because no string could hold a large model, either here or when it is read. */
function writeJson(model: SavedModel, write: Write): void {
  const sink = new ByteSink(write);
  const head = { format: FORMAT, formatVersion: versionOf(model), ...headOf(model) };
  const spellInfinite = (_: string, value: unknown): unknown =>
    typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  sink.text(JSON.stringify(head, spellInfinite, 2).slice(0, -"\n}".length));
  for (const [name, list] of Object.entries(listsOf(model))) {
    if (!list) continue;
    sink.text(`,\n  "${name}": [`);
    for (let start = 0; start < list.length; start += ITEMS_PER_LINE) {
      sink.text(`${start > 0 ? "," : ""}\n    `);
      writeItems(sink, list.slice(start, start + ITEMS_PER_LINE));
    }
    sink.text("\n  ]");
  }
  sink.text("\n}\n");
  sink.flush();
}

function writeItems(sink: ByteSink, items: List): void {
  if (!ArrayBuffer.isView(items)) {
    sink.text(JSON.stringify(items).slice(1, -1));
    return;
  }
  for (let at = 0; at < items.length; at++) {
    if (at > 0) sink.byte(COMMA);
    if (Number.isFinite(items[at])) sink.number(items[at]);
    else sink.text("null");
  }
}

import { nameSome, RegrainError } from "@regrain/core";
import { inBatches } from "./batches.js";
import { ByteSink } from "./byte-sink.js";
import { type Column, holdsText, isEmpty } from "./column.js";
import { NO_END_COLUMNS } from "./end-columns.js";
import type { LinkEncoding, LinkWriter } from "./link-format.js";

const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const ALL_NOT_IN_XML = new RegExp(NOT_IN_XML, "gu");
// Graph tools take an edge's weight from the attribute of that name.
const WEIGHTS: readonly string[] = ["value", "expected_weight"];

function spell(text: string): string {
  if (NOT_IN_XML.test(text)) {
    throw new RegrainError(
      "bad-id",
      `The id ${nameSome([text])} holds a control character, which GraphML cannot store. Write CSV or Parquet.`,
    );
  }
  return text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Unlike an id, a description is still of use without its control characters. */
function nodeData(key: string, cell: Column[number]): string {
  if (isEmpty(cell) || cell === "") return "";
  return `<data key="${key}">${spell(String(cell).replace(ALL_NOT_IN_XML, "\ufffd"))}</data>`;
}

export const graphmlLinks: LinkEncoding = {
  spell,
  open({ ids, directed, valueNames, ends = NO_END_COLUMNS }, write): LinkWriter {
    const { bytes, starts } = ids;
    const sink = new ByteSink(write);
    const id = (node: number): void => sink.bytes(bytes, starts[node], starts[node + 1]);
    const weight = valueNames.includes("weight") ? -1 : valueNames.findIndex((name) => WEIGHTS.includes(name));
    const keys = valueNames.map((name, column) => spell(column === weight ? "weight" : name));
    // Some graph tools take a node's id from "name", and all show its "label".
    const attributes = Object.entries({ ...ends.source, ...ends.target }).map(([name, column]) => {
      return { key: spell(name === "name" ? "label" : name), column };
    });

    sink.text('<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n');
    sink.text('<key id="name" for="node" attr.name="name" attr.type="string"/>\n');
    for (const { key, column } of attributes)
      sink.text(
        `<key id="${key}" for="node" attr.name="${key}" attr.type="${holdsText(column) ? "string" : "double"}"/>\n`,
      );
    for (const key of keys) sink.text(`<key id="${key}" for="edge" attr.name="${key}" attr.type="double"/>\n`);
    sink.text(`<graph edgedefault="${directed ? "directed" : "undirected"}">\n`);
    const [nodeStart, nodeName, dataEnd, nodeEnd] = encode([
      '<node id="',
      '"><data key="name">',
      "</data>",
      "</node>\n",
    ]);
    for (let node = 0; node < starts.length - 1; node++) {
      sink.bytes(nodeStart);
      id(node);
      sink.bytes(nodeName);
      id(node);
      sink.bytes(dataEnd);
      for (const { key, column } of attributes) sink.text(nodeData(key, column[node]));
      sink.bytes(nodeEnd);
    }

    const [edgeStart, edgeTarget, edgeBody, edgeEnd] = encode(['<edge source="', '" target="', '">', "</edge>\n"]);
    const dataStarts = encode(keys.map((key) => `<data key="${key}">`));
    const writer: LinkWriter = {
      add(source, target, values): void {
        sink.bytes(edgeStart);
        id(source);
        sink.bytes(edgeTarget);
        id(target);
        sink.bytes(edgeBody);
        for (let column = 0; column < values.length; column++) {
          if (Number.isNaN(values[column])) continue;
          sink.bytes(dataStarts[column]);
          sink.number(values[column]);
          sink.bytes(dataEnd);
        }
        sink.bytes(edgeEnd);
      },
      end(): void {
        sink.text("</graph>\n</graphml>\n");
        sink.flush();
      },
    };
    return inBatches(writer, valueNames.length, { source: [ids], target: [ids] });
  },
};

function encode(texts: readonly string[]): Uint8Array[] {
  return texts.map((text) => new TextEncoder().encode(text));
}

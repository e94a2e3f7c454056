import { filledWidth, isEmpty } from "../../source/grid.js";
import { quote } from "../table/cell-text.js";
import { columnsFor } from "../table/column-names.js";
import type { TableFile } from "../table/table-file.js";
import type { Frame } from "./matrix-frame.js";

type End = "sources" | "targets";
type Token = End | "down" | "across";

/** What a matrix says that its rows are, and in which words. */
interface Statement {
  readonly rows: End;
  readonly text: string;
  readonly isClear: boolean;
}

const OTHER: Readonly<Record<End, End>> = { sources: "targets", targets: "sources" };
const MORE_WORDS: readonly (readonly [RegExp, Token])[] = [
  [/^(?:exporting|sending|selling|supplying)$/, "sources"],
  [/^(?:importing|receiving|buying|using)$/, "targets"],
  [/^(?:[↓⬇▼]|rows?|rij|rijen)$/, "down"],
  [/^(?:[→➡►▶]|columns?|kolom|kolommen)$/, "across"],
];
/** More words than this are a title, in which "to" and "van" mean nothing. */
const MOST_WORDS = 6;

/** Whether the rows of a matrix of flows are its targets. Only a directed network can be the worse for a doubt. */
export function isTransposed(file: TableFile, frame: Frame): boolean {
  const { matrixRows, directed } = file.options;
  if (matrixRows) return matrixRows === "targets";
  const statement = statementBeside(file, frame) ?? statementInCorner(frame);
  if (statement?.rows !== "targets") return false;
  const { line } = file.head[frame.header];
  const text = quote(statement.text);
  if (directed && !statement.isClear) {
    const message = `${text} in the corner may mean that the rows are the targets, or the columns.`;
    const cure = "Give --matrix-rows targets if flows run from a column to a row, or else --matrix-rows sources.";
    throw file.fault("ambiguous-orientation", line, `${message} ${cure}`);
  }
  if (directed) {
    const message = `took the rows as the targets and the columns as the sources, because of ${text}.`;
    file.warn("matrix-transposed", line, `${message} Give --matrix-rows targets to confirm it, or sources to undo it.`);
  }
  return statement.isClear;
}

/** pandas names the rows on a line of its own under the header. People name the columns on a line above it. */
function statementBeside(file: TableFile, { header, labels, labelColumn, firstColumn }: Frame): Statement | undefined {
  const below = file.head[header + 1]?.cells ?? [];
  const above = file.head[header - 1]?.cells ?? [];
  const rowsName = filledWidth(below) <= firstColumn ? file.text(below[labelColumn]) : "";
  const rows = labels.includes(rowsName, firstColumn) ? undefined : endOf(rowsName.toLowerCase());
  if (rows) return { rows, text: rowsName, isClear: true };
  const filled = new Set(above.slice(firstColumn).filter((cell) => !isEmpty(cell)));
  const columnsName = filled.size === 1 ? file.text([...filled][0]) : "";
  const columns = endOf(columnsName.toLowerCase());
  return columns && { rows: OTHER[columns], text: columnsName, isClear: true };
}

/** A corner reads `rows\columns`, unless arrows or words say otherwise. */
function statementInCorner({ labels, firstColumn }: Frame): Statement | undefined {
  for (const text of labels.slice(0, firstColumn)) {
    const words = text.toLowerCase().match(/\p{L}+|[↓⬇▼→➡►▶]/gu) ?? [];
    const tokens = words.flatMap((word) => endOf(word) ?? MORE_WORDS.find(([form]) => form.test(word))?.[1] ?? []);
    const ends = [...new Set(tokens.filter(isEnd))];
    if (ends.length === 0 || words.length > MOST_WORDS) continue;
    const marked = tokens.includes("down") ? tokens[tokens.indexOf("down") + (isEnd(tokens[0]) ? -1 : 1)] : undefined;
    if (isEnd(marked)) return { rows: marked, text, isClear: true };
    if (ends.length === 1 && tokens.includes("across")) return { rows: OTHER[ends[0]], text, isClear: true };
    return { rows: ends[0], text, isClear: ends.length === 2 && /[\\/|]/.test(text) && tokens.every(isEnd) };
  }
  return undefined;
}

function endOf(word: string): End | undefined {
  const forms = word.length > 4 ? [word, word.replace(/s$/, "")] : [word];
  // The last tier has single letters and codes.
  if (columnsFor("source", forms).tier < 2) return "sources";
  return columnsFor("target", forms).tier < 2 ? "targets" : undefined;
}

function isEnd(token: Token | undefined): token is End {
  return token === "sources" || token === "targets";
}

import { readFileSync } from "node:fs";
import Slugger from "github-slugger";
import { marked } from "marked";

/** @type {(tokens: import("marked").Token[]) => string} */
const plainText = (tokens) =>
  tokens
    .filter((token) => token.type !== "html")
    .map((token) => ("tokens" in token && token.tokens ? plainText(token.tokens) : "text" in token ? token.text : ""))
    .join("");

/** @typedef {{ language: string, code: string, line: number }} Block `line` is that of the opening fence. */

/**
 * A page's fenced blocks, the languages that it names in `<!-- run: … -->`, where its links and images lead, and the
 * anchors that it offers.
 * @param {string} file
 */
export function readPage(file) {
  const text = readFileSync(file, "utf8");
  const slugger = new Slugger();
  /** @type {{ blocks: Block[], run: string[], links: string[], anchors: string[] }} */
  const page = { blocks: [], run: [], links: [], anchors: [] };
  const fences = text.split("\n").flatMap((line, index) => (/^[\s>]*(`{3,}|~{3,}) *\w/.test(line) ? [index + 1] : []));
  marked.walkTokens(marked.lexer(text), (token) => {
    const language = token.type === "code" && /^\w+/.exec(token.lang ?? "")?.[0].toLowerCase();
    if (language) page.blocks.push({ language, code: token.text, line: fences[page.blocks.length] });
    if (token.type === "link" || token.type === "image") page.links.push(token.href);
    if (token.type === "heading") page.anchors.push(slugger.slug(plainText(token.tokens ?? [])));
    if (token.type === "html") {
      for (const [, names] of token.raw.matchAll(/<!-- *run:(.*?)-->/g)) page.run.push(...(names.match(/\w+/g) ?? []));
      for (const [, key, value] of token.raw.matchAll(/\s(href|src|srcset|id|name)="([^"]*)"/g)) {
        (key === "id" || key === "name" ? page.anchors : page.links).push(value);
      }
    }
  });
  return page;
}

import { readFileSync } from "node:fs";
import Slugger from "github-slugger";
import { marked } from "marked";

/** @type {(tokens: import("marked").Token[]) => string} */
const plainText = (tokens) =>
  tokens
    .filter((token) => token.type !== "html")
    .map((token) => ("tokens" in token && token.tokens ? plainText(token.tokens) : "text" in token ? token.text : ""))
    .join("");

/**
 * A page's `js` blocks, where its links and images lead, and the anchors that it offers.
 * @param {string} file
 */
export function readPage(file) {
  const text = readFileSync(file, "utf8");
  const slugger = new Slugger();
  /** @type {{ samples: { code: string, line: number }[], links: string[], anchors: string[] }} */
  const page = { samples: [], links: [], anchors: [] };
  const fences = text
    .split("\n")
    .flatMap((line, index) => (/^[\s>]*(`{3,}|~{3,}) *(js|javascript|mjs)\b/.test(line) ? [index + 1] : []));
  marked.walkTokens(marked.lexer(text), (token) => {
    if (token.type === "code" && /^(js|javascript|mjs)\b/.test(token.lang ?? "")) {
      page.samples.push({ code: token.text, line: fences[page.samples.length] });
    }
    if (token.type === "link" || token.type === "image") page.links.push(token.href);
    if (token.type === "heading") page.anchors.push(slugger.slug(plainText(token.tokens ?? [])));
    if (token.type === "html") {
      for (const [, key, value] of token.raw.matchAll(/\s(href|src|srcset|id|name)="([^"]*)"/g)) {
        (key === "id" || key === "name" ? page.anchors : page.links).push(value);
      }
    }
  });
  return page;
}

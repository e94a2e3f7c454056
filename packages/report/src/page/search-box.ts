import { Markup, markup, scriptJson } from "../markup.js";
import type { Widget } from "./page.js";
import { runSearch, type SearchIndex } from "./search-script.js";

/** A box that finds a node by its id or name, and lists its partners. */
export function searchBox(index: SearchIndex): Widget {
  return {
    html: markup`<div id="search"><input type="search" aria-label="Find a node" placeholder="A node's id or name" autocomplete="off">
<noscript><p>The search needs JavaScript.</p></noscript>
<p class="matches" aria-live="polite"></p><div class="tables"></div>
<script type="application/json">${new Markup(scriptJson(index))}</script></div>\n`,
    script: `(${runSearch})(document.getElementById("search"));`,
  };
}

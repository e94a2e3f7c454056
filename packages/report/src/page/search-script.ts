// The report's only script. Its source is copied into the page, so it may use nothing from outside its own body.

export type NodeLabel = readonly [id: string, name: string, group: string];
export type PartnerRow = readonly [label: number, probability: string, flow: string];

export interface SearchIndex {
  /** The title of each side's list, such as "Likeliest suppliers". */
  readonly sides: readonly string[];
  readonly labels: readonly NodeLabel[];
  /** The nodes that can be found, the strongest first. */
  readonly entries: readonly (readonly [label: number, ...sides: (readonly PartnerRow[])[]])[];
}

export function runSearch(box: HTMLElement): void {
  const MOST_MATCHES = 8;
  const [input, matches, lists, data] = ["input", ".matches", ".tables", "script"].map((part) =>
    box.querySelector(part),
  ) as [HTMLInputElement, Element, Element, Element];
  const { sides, labels, entries }: SearchIndex = JSON.parse(data.textContent ?? "");
  const hasGroups = labels.some(([, , group]) => group);
  const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
  const keys = entries.map(([label]) => labels[label].slice(0, 2).map(plain));
  const titleOf = ([id, name]: NodeLabel): string => (name ? `${name} (${id})` : id);

  function element(tag: string, content: (Node | string)[], className = ""): HTMLElement {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...content);
    return made;
  }

  function row(tag: string, [node, group, ...numbers]: (Node | string)[]): HTMLElement {
    const texts = (hasGroups ? [node, group] : [node]).map((text) => element(tag, [text], "label"));
    return element("tr", [...texts, ...numbers.map((text) => element(tag, [text]))]);
  }

  /** A button that shows the node, if it can be found. */
  function link(label: number): Node | string {
    const entry = entries.findIndex(([own]) => own === label);
    const title = titleOf(labels[label]);
    return entry < 0 ? title : Object.assign(element("button", [title]), { onclick: (): void => show(entry) });
  }

  function show(entry: number): void {
    const [label, ...partners] = entries[entry];
    const tables = partners.map((rows, side) => {
      const caption = element("caption", [`${sides[side]} of ${titleOf(labels[label])}${rows.length ? "" : ": none"}`]);
      const head = element("thead", [row("th", ["Node", "Group", "Probability", "Expected flow"])]);
      const body = rows.map(([partner, ...numbers]) => row("td", [link(partner), labels[partner][2], ...numbers]));
      return element("div", [element("table", [caption, head, element("tbody", body)])], "table");
    });
    lists.replaceChildren(...tables);
  }

  function search(): void {
    const query = plain(input.value);
    const where = (test: (key: string) => boolean): number[] => [...keys.keys()].filter((at) => keys[at].some(test));
    const exact = query ? where((key) => key === query) : [];
    const found = [...new Set([...exact, ...where((key) => key.includes(query))])];
    const more =
      found.length > MOST_MATCHES ? [`and ${(found.length - MOST_MATCHES).toLocaleString("en-US")} more`] : [];
    const links = found.slice(0, MOST_MATCHES).map((entry) => link(entries[entry][0]));
    matches.replaceChildren(
      ...(found.length > 0 ? [...links, ...more] : ["No node on this page has that id or name."]),
    );
    if (found.length > 0) show(found[0]);
    else lists.replaceChildren();
  }

  input.addEventListener("input", search);
  search();
}

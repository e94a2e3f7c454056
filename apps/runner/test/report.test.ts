import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { RING, sandbox } from "./sandbox.js";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));
if (!executablePath) console.warn("Skipping the report's browser tests: there is no chromium on PATH.");

const MARKUP = "<script>&";
const node = (number: number) => `${MARKUP}${number}`;
const numbers = (length: number) => [...Array(length).keys()];

// Forty nodes in ten towns ever further apart; the lower a node's number, the more links it has.
const links = (year: number) =>
  numbers(40).flatMap((a) =>
    numbers(a)
      .filter((b) => (a + 1) * (b + 1) < 50 + 10 * year)
      .map((b) => `${MARKUP}${year},${node(a)},${node(b)},${1 + ((a * b + year) % 9)}`),
  );
const box = sandbox({
  ...RING,
  "firms.csv": [
    "id,name,strength_out,strength_in",
    "f10,</script><b>Big,40,10",
    "f1,Café Zoë,30,20",
    "f2,Mill,20,30",
    "f3,Shop,0,30",
  ].join("\n"),
  "years.csv": ["year,source,target,value", ...numbers(3).flatMap(links)].join("\n"),
  "places.csv": [
    "id,lat,lon",
    ...numbers(40).map((a) => `${node(a)},${50 + (a % 4) / 50},${1.3 ** Math.floor(a / 4)}`),
  ].join("\n"),
});

describe.skipIf(!executablePath)("in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
    browser = await chromium.launch({ executablePath, args });
  });
  afterAll(() => browser?.close());

  /** Opens a file, and checks that it loads by itself and without a complaint. */
  async function open(name: string) {
    const url = pathToFileURL(join(box.folder, name)).href;
    const page = await browser.newPage({ offline: true, viewport: { width: 1300, height: 800 } });
    const [complaints, requests] = [[], []];
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(url);
    expect(await page.locator("script:not(#search > script, #search + script), parsererror").count()).toBe(0);
    expect({ complaints, requests }).toEqual({ complaints: [], requests: [url] });
    return page;
  }

  /** Runs the command, opens its report and each saved figure, and gives the figures' names and the page's text. */
  async function inspect(command: string, out: string) {
    expect(await box.run(`${command} --out ${out}`)).toMatchObject({ status: 0 });
    const page = await open(`${out}/report.html`);
    const figures = await page.$$eval("figure", (all) =>
      all.map((figure) => {
        const svg = figure.querySelector("svg");
        const frame = svg.getBoundingClientRect();
        const outside = [...svg.querySelectorAll("text")].filter((text) => {
          const { left, right, top, bottom } = text.getBoundingClientRect();
          return left < frame.left - 3 || right > frame.right + 3 || top < frame.top - 3 || bottom > frame.bottom + 3;
        });
        return {
          name: figure.id,
          drawn: frame.width > 400 && frame.height > 200,
          cutOff: outside.map((text) => text.textContent),
        };
      }),
    );
    expect(figures).toEqual(figures.map(({ name }) => ({ name, drawn: true, cutOff: [] })));
    await page.$$eval("details", (folds) => folds.map((fold) => fold.toggleAttribute("open", true)));
    const overflowing = (selector: string) =>
      page.$$eval(selector, (all) =>
        all.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.textContent.slice(0, 40)),
      );
    expect(await overflowing(".table, .drawing")).toEqual([]);
    // On a phone the page fits, and a chart scrolls by itself so that its text stays legible.
    await page.setViewportSize({ width: 390, height: 800 });
    expect(await overflowing("html")).toEqual([]);
    expect((await page.locator("#matrices svg, #matrix svg").boundingBox()).width).toBeGreaterThan(700);
    const decoded = await page.$$eval("image", (images) =>
      Promise.all(
        images.map((image) =>
          Object.assign(new Image(), { src: image.href.baseVal })
            .decode()
            .then(() => true),
        ),
      ),
    );
    expect(decoded.length).toBeGreaterThan(1);

    const names = figures.map(({ name }) => name);
    expect(box.list(`${out}/figures`)).toEqual(names.map((name) => `${name}.svg`).sort());
    for (const name of names) await (await open(`${out}/figures/${name}.svg`)).close();
    return { names, text: await page.textContent("body") };
  }

  test("a sweep's report shows every figure, with names as text, no error and no request", async () => {
    const { names, text } = await inspect(
      "benchmark --edges years.csv --split year --nodes places.csv --aggregate ultrametric:10 ultrametric:30 --model wmsm cremb balanced --baseline cremb --samples 10 --workers 1",
      "sweep",
    );
    expect(names).toEqual([
      ...["dendrogram", "map", "matrices", "networks", "routes", "diagnostics-1-wmsm", "diagnostics-2-cremb"],
      ...["diagnostics-3-balanced", "reliability", "improvement", "splits", "cuts", "mismatch"],
    ]);
    expect(text).toContain(node(39));
    expect(text).toContain("Weighted clustering");
  });

  test("so does a reconstruction's", async () => {
    const { names, text } = await inspect("reconstruct --nodes nodes.csv --coarse coarse.csv", "ring");
    expect(names).toEqual(["totals", "coarse-fit", "coarse-matrices", "matrix", "degrees", "network"]);
    expect(text).toContain("regrain reconstruct --nodes nodes.csv --coarse coarse.csv");
  });

  test("the search box finds a node by id or name, and lists its partners", async () => {
    await box.json("reconstruct --nodes firms.csv --directed --links 5 --out firms");
    const page = await open("firms/report.html");
    const shown = () =>
      page.$$eval("#search table", (tables) =>
        tables.map(({ caption, tBodies }) => [
          caption.textContent,
          ...[...tBodies[0].rows].map(({ cells }) => `${cells[0].textContent}: ${cells[2].textContent}`),
        ]),
      );
    // Expected flows are the product of the totals over their sum, 90.
    const cafe = [
      ["Likeliest suppliers of Café Zoë (f1)", "</script><b>Big (f10): 8.889", "Mill (f2): 4.444"],
      ["Likeliest customers of Café Zoë (f1)", expect.any(String), expect.any(String), "</script><b>Big (f10): 3.333"],
    ];
    for (const query of ["f1", " CAFE zoe"]) {
      await page.fill("#search input", "nobody");
      expect([await shown(), await page.textContent(".matches")]).toEqual([[], expect.stringMatching(/^No node/)]);
      await page.fill("#search input", query);
      expect(await shown()).toEqual(cafe);
    }
    await page.click("#search td button >> text=Shop");
    expect((await shown())[1]).toEqual(["Likeliest customers of Shop (f3): none"]);
  });
});

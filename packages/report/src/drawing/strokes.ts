import type { Links } from "@regrain/core";
import { max, sum } from "d3";
import { count, plural } from "../format.js";
import { type Content, markup } from "../markup.js";
import { largest } from "../measure/thin.js";
import { legend } from "./legend.js";
import { SOFT } from "./palette.js";
import { tickFormat } from "./scales.js";
import { at, text, WIDTH } from "./svg.js";

export interface StrokeLimits {
  /** Only so many of a network's links are drawn, the heaviest. */
  readonly links: number;
  readonly widest: number;
  /** The widths of one network's lines together: with more, they hide one another. */
  readonly ink: number;
}

export interface Stroke {
  readonly path: string;
  readonly colour: string;
}

/** Draws the links of several networks on one scale of widths. */
export interface Strokes {
  draw(network: number, strokeOf: (source: number, target: number) => Stroke | undefined): Content;
  /** `2,834 links, the heaviest 1,000 drawn` */
  describe(network: number): string;
  readonly key: Content;
}

const THINNEST = 0.22;
/** Widths are rounded to so many steps per factor of e. */
const STEPS = 6;

export function strokesFor(networks: readonly Links[], limits: StrokeLimits): Strokes {
  const flows = networks.map(({ source, target, weight }) =>
    weight.map((flow, link) => (source[link] === target[link] ? 0 : flow)),
  );
  const drawn = flows.map((own) => largest(own, limits.links).filter((link) => own[link] > 0));
  const heaviest = max(flows, (own) => max(own)) || 1;
  const ink = max(drawn, (links, network) => sum(links, (link) => Math.sqrt(flows[network][link] / heaviest))) || 1;
  const widest = Math.min(limits.widest, limits.ink / ink);
  const widthOf = (flow: number): number => Math.max(THINNEST, widest * Math.sqrt(flow / heaviest));
  const top = Number(heaviest.toPrecision(1));
  const entries = [top / 100, top / 10, top]
    .filter((flow) => flow === top || widthOf(10 * flow) > THINNEST)
    .map((flow) => ({ label: tickFormat(top)(flow), colour: SOFT, symbol: widthOf(flow) }));

  const draw: Strokes["draw"] = (network, strokeOf) => {
    const { source, target, weight } = networks[network];
    // Lines of one width and colour share their attributes, which halves the file.
    const batches = new Map<string, { step: number; colour: string; paths: Content[] }>();
    for (const link of drawn[network]) {
      const stroke = strokeOf(source[link], target[link]);
      if (!stroke) continue;
      const step = Math.round(STEPS * Math.log(widthOf(weight[link]) / widest));
      const batch = batches.get(`${step} ${stroke.colour}`) ?? { step, colour: stroke.colour, paths: [] };
      batches.set(`${step} ${stroke.colour}`, batch);
      batch.paths.push(markup`<path d="${stroke.path}"/>`);
    }
    const faintest = drawn.some(({ length }) => length > 500) ? 0.2 : 0.45;
    return [...batches.values()]
      .sort((a, b) => a.step - b.step)
      .map(({ step, colour, paths }) => {
        const share = Math.exp(step / STEPS);
        const opacity = Math.min(0.85, faintest + 0.8 * share);
        return markup`<g fill="none" stroke="${colour}" stroke-width="${(widest * share).toFixed(2)}" stroke-opacity="${opacity.toFixed(2)}">${paths}</g>`;
      });
  };
  return {
    draw,
    describe(network): string {
      const { length } = flows[network];
      const thinned = flows[network].filter((flow) => flow > 0).length > limits.links;
      return `${plural(length, "link")}${thinned ? `, the heaviest ${count(limits.links)} drawn` : ""}`;
    },
    key: [text(0, 10, "Flow", { size: 12.5 }), at(40, 0, legend(entries, WIDTH).content)],
  };
}

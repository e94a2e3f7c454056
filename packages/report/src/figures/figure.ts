import type { Markup } from "../markup.js";
import type { Figure } from "../page/page.js";

/** The caption is made of the sentences that apply. */
export function figure(
  name: string,
  title: string,
  sentences: readonly (string | false | undefined)[],
  draw: (title: string) => Markup,
): Figure {
  return { name, title, caption: sentences.filter(Boolean).join(" "), svg: draw(title) };
}

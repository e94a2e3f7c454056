import { codecs, type Options } from "@regrain/core";
import type { Zeros } from "./leading-zeros.js";
import { EDITIONS, type Edition } from "./sections.js";

export interface SbiOptions {
  readonly level: "section" | "2" | "3" | "4" | "5";
  readonly edition: Edition;
  readonly column: string;
  readonly assign: string;
  readonly unplaced: string;
  readonly zeros: Zeros;
}

export const options: Options<SbiOptions> = {
  level: { codec: codecs.choice("section", "2", "3", "4", "5"), description: "Sections, or a number of digits" },
  edition: {
    codec: codecs.choice(...EDITIONS),
    description: "SBI 2008 (NACE Rev. 2) or SBI 2025 (NACE Rev. 2.1)",
    default: "2008",
  },
  column: { codec: codecs.text, description: "The node column with the codes, if the ids are not codes", default: "" },
  assign: {
    codec: codecs.text,
    description: "Reads a code as another code, a section or a group name, as in NEC:96+HH:households",
    default: "",
  },
  unplaced: { codec: codecs.text, description: "One group for all codes that cannot be placed", default: "" },
  zeros: {
    codec: codecs.choice("auto", "kept", "lost"),
    description: "Whether a code such as 141 is right as it stands (kept) or means 0141 (lost)",
    default: "auto",
  },
};

import { codeAndDescription, withoutFootnotes } from "./label-parts.js";

const anyOf = (...forms: string[]): RegExp => new RegExp(`^(?:${forms.join("|")})(?![\\p{L}\\p{N}])`, "iu");

/** How the descriptions of final demand and primary inputs start, in English, Dutch, German and French. */
const PHRASE = anyOf(
  "(?:net |re )?(?:ex|im)ports?(?= of | from | to | cif| fob| dut| subs| intra| extra|$)|use of imported",
  "(?:(?:private )?households?|npishs?|consumption|investments?|inventories|stocks|valuables|(?:gross )?output)$",
  "(?:central |local |general )?government$|non profit institutions serving",
  "(?:\\w+ ){0,2}final (?:consumption|demand|uses?|expenditures?)|(?:\\w+ )?consumption (?:expenditures?|of fixed|by)",
  "(?:households?|government|private|public) consumption|gross (?:fixed )?capital|capital formation",
  "changes? in (?:private )?(?:inventories|stocks|valuables)|inventory change|direct purchases|cif fob|output (?:at|bp)",
  "(?:gross |net )?(?:value added|operating surplus|mixed income)|wages|compensation|employers social|depreciation",
  "(?:other |net )?(?:tax(?:es)?|subsidies)(?= on | less | deducted|$)|trade and transport margins|profits$",
  "(?:weder)?(?:uitvoer|invoer)|(?:huishoudens|overheid)$|consumptie(?:ve)?|(?:bruto )?investeringen|voorraden|lonen",
  "(?:bruto )?toegevoegde waarde|exploitatieoverschot|belastingen|subsidies$|afschrijvingen",
  "exporte|importe|konsumausgaben|bruttoanlageinvestitionen|bruttowertschöpfung|arbeitnehmerentgelt|produktionswert",
  "abschreibungen|(?:netto|brutto)betriebsüberschuss|gütersteuern|vorratsveränderungen|(?:letzte|gesamte) verwendung",
  "exportations|importations|consommation finale|valeur ajoutée|rémunération des",
);
/** The codes of the OECD, Eurostat, the BEA and WIOD that no sector has. */
const CODE = anyOf(
  "(?:HFCE|NPISH|GGFC|GFCF|INVNT|DPABR|CONS (?:ABR|NONRES)|EXPO|IMPO|TXS \\w+ FNL|TTL INT FNL|VALU|TFU|TFINU|TS BP)$",
  "P[2367] [SBDU]\\d.*|P5(?:1[GC]|M|2 P53)|P2(?:PP| ADJ)|B[123][GN]|B2A3[GN]|D[23][19](?:X| M D)3[19]|SUP[BP]P",
  "F(?:0\\d|10)[0A-Z]00$|F(?:0[267]|10)[CENRS]$|V00[1-3]00$|VABAS|VAPRO",
  "(?:CONS (?:h|np|g)|INVEN|II fob|TXSP|EXP adj|PURN?R|IntTTM)$",
);
/** Those that a sector, a region or a firm might have as well. */
const SHORT_CODE =
  /^(?:P(?:[1-7]|1[1-3]|118|3[1-4]|5[1-3])|D1[12]?|D[23][19]|K1|TU|IMP|VA|TLS|OUT|FD|DP[67]A|OP_N?RES|F0[1-5]0|V00[1-3])$/;

const INSTITUTION = /^(?:(?:private )?households?|government|npishs?|huishoudens|overheid)$/i;

const SUM =
  /^(?:OUT|GO|(?:gross )?output|produktionswert|vorleistungen.*|intermediate (?:consumption|demand|inputs?|uses?))$/i;

/** Whether a label names the output or the intermediate total, which stand on both sides of a whole table. */
export function namesSum(label: string): boolean {
  return SUM.test(withoutFootnotes(label));
}

/** Whether a margin's name is a buyer's, so that a row of that name is no primary input. */
export function namesBuyer(label: string): boolean {
  return INSTITUTION.test(withoutFootnotes(label));
}

/** How surely a label or a description names final demand or a primary input, perhaps after a region's code. */
export function marginName(label: string): "plain" | "short" | undefined {
  const forms = formsOf(label);
  if (forms.map(wordsOf).some((text) => PHRASE.test(text) || CODE.test(text))) return "plain";
  return forms.some((form) => SHORT_CODE.test(form)) ? "short" : undefined;
}

export function isMarginCode(label: string): boolean {
  return formsOf(label).some((form) => CODE.test(wordsOf(form)));
}

function formsOf(label: string): string[] {
  const bare = withoutFootnotes(label);
  return [bare, ...codeAndDescription(bare)].flatMap((part) => [part, part.replace(/^[^_]+_/, "")]);
}

function wordsOf(text: string): string {
  return text
    .slice(0, 100)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

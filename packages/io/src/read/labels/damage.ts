/** What a spreadsheet seems to have done to a code. */
export interface Damage {
  readonly kind: "error" | "date" | "number";
  /** False if a real code may look like this. */
  readonly certain: boolean;
}

// Excel's errors in English, Dutch, German and French.
const ERROR =
  "(?:REF|VALUE|NAME|NUM|NULL|DIV/0|SPILL|CALC|ERROR|VERW|WAARDE|NAAM|GETAL|LEEG|DEEL/0|OVERLOOP|BEZUG|WERT|ZAHL|VALEUR|NOM|NOMBRE)";
const MONTH =
  "(?:jan|feb|febr|févr|mar|mrt|maa|mär|mrz|mars|apr|avr|may|mei|mai|jun|juin|jul|juil|aug|août|sep|sept|oct|okt|nov|dec|dez|déc)\\.?";
const DAY = "(?:0?[1-9]|[12]\\d|3[01])";
const MONTH_NUMBER = "(?:0?[1-9]|1[0-2])";
const YEAR = "(?:19|20)\\d\\d";
const TIME = "[ T]\\d\\d?:\\d\\d.*";
const ISO = `${YEAR}[-/]${MONTH_NUMBER}[-/]${DAY}`;
const dayAndMonth = (mark: string): string => `(?:${DAY}${mark}${MONTH_NUMBER}|${MONTH_NUMBER}${mark}${DAY})${mark}`;

/** The first form that fits decides. A null marks real codes that a later form would take in. */
const FORMS: readonly (readonly [RegExp, Damage | null])[] = [
  [new RegExp(`^(?:#(?:N/[ABD]|NV|UNCOMPUTED|#{2,}|${ERROR}[!?])|Err:5\\d\\d)$`), { kind: "error", certain: true }],

  // Spreadsheets write the E as a capital, and always with a sign. R writes 100000 as 1e+05, and loses nothing.
  [/^\d(?:[.,]\d+)?(?:E\+\d{2,3}|e\+(?:1[1-9]|[2-9]\d))$/, { kind: "number", certain: true }],
  [/^\d(?:(?:[.,]\d+)?e\+\d+|[.,]\d+e\d\d)$/i, { kind: "number", certain: false }],

  // They write no month in capitals, and MAR-12 may be a part of Morocco.
  [/^(?:[A-Z]+[-/ ]\d+|\d+[-/ ][A-Z]+)$/, null],
  [
    new RegExp(`^(?:${DAY}[-/]${MONTH}(?:[-/]\\d\\d(?:\\d\\d)?)?|${MONTH}[-/](?:\\d\\d|${YEAR}))$`, "i"),
    { kind: "date", certain: true },
  ],
  [new RegExp(`^(?:${dayAndMonth("[-/]")}${YEAR}(?:${TIME})?|${ISO}${TIME})$`), { kind: "date", certain: true }],
  [
    new RegExp(
      `^(?:${ISO}|${dayAndMonth("\\.")}${YEAR}|${dayAndMonth("/")}\\d\\d|${DAY}\\.? ${MONTH}|${MONTH} \\d\\d)$`,
      "i",
    ),
    { kind: "date", certain: false },
  ],
];

export function damageOf(text: string): Damage | undefined {
  // Nearly every id stops here.
  if (text.length > 32 || !/^#|^Err:|\d[-/.,+ eE]|[-/ ]\d/.test(text)) return undefined;
  return FORMS.find(([form]) => form.test(text))?.[1] ?? undefined;
}

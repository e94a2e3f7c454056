/**
 * Matches a coarse table's codes to the groups, with or without dots. All its codes are of one level, so one that is a
 * digit short has lost its zero, unless the groups hold that shorter code too.
 */
export function respeller(names: readonly string[], level: string): (text: string) => string | undefined {
  const plain = (code: string): string => (/^\d+(\.\d+)+$/.test(code) ? code.replaceAll(".", "") : code);
  const byCode = new Map(names.map((name) => [plain(name), name]));
  return (text) => {
    const lostZero = /^\d(\.|$)/.test(text) || (/^\d+$/.test(text) && text.length === Number(level) - 1);
    const [whole, repaired] = [byCode.get(plain(text)), lostZero ? byCode.get(`0${plain(text)}`) : undefined];
    // 1.1 can only be 01.1, while 11 at three digits may be a division that was not split.
    return text.includes(".") && lostZero ? repaired : (whole ?? repaired);
  };
}

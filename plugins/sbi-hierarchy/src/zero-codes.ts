// Divisions 01 to 09 in SBI 2008, SBI 2025 and their NACE counterparts. Both editions count, whichever was asked for:
// a code that is real in either must not be "repaired".
const CLASSES = `
  0111 0112 0113 0114 0115 0116 0119 0121 0122 0123 0124 0125 0126 0127 0128 0129 0130 0141 0142 0143 0144 0145 0146
  0147 0148 0149 0150 0161 0162 0163 0164 0170 0210 0220 0230 0240 0311 0312 0321 0322 0330 0510 0520 0610 0620 0710
  0721 0729 0811 0812 0891 0892 0893 0899 0910 0990`;
const SUBCLASSES = `
  01131 01132 01133 01134 01191 01192 01193 01199 01241 01242 01251 01252 01253 01254 01301 01302 01303 01304 01305
  01309 01411 01412 01421 01422 01451 01452 01461 01462 01463 01471 01472 01473 01479 01481 01489 01491 01499`;
const TWINS = `
  11 12 13 14 15 16 17 21 22 23 24 31 32 33 51 52 61 62 71 72 81 91 99 141 142 143 161 162 321 322 620 721 811 812 910
  990 1410 1411 1412 1420 1421 1422 1610 3220 7210 8110 9900`;

const words = (text: string): string[] => text.trim().split(/\s+/);

// A class is also written with a fifth digit 0.
const real = [
  ...words(CLASSES).flatMap((code) => [code.slice(0, 2), code.slice(0, 3), code, `${code}0`]),
  ...words(SUBCLASSES),
];
// Some tables fill out divisions and groups too, as in 0100. That is possible, but never certain.
const filled = real
  .flatMap((code) => [code.padEnd(4, "0"), code.padEnd(5, "0")])
  .filter((code) => !real.includes(code));

/** Every code that starts with a zero. */
export const zeroCodes: ReadonlySet<string> = new Set([...real, ...filled]);

/** The codes that can be right both as they stand and with a zero in front. */
export const twins: ReadonlySet<string> = new Set([...words(TWINS), ...filled.map((code) => code.slice(1))]);

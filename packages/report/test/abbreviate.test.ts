import fc from "fast-check";
import { expect, test } from "vitest";
import { abbreviator } from "../src/abbreviate.js";

test("names that start alike keep the word that sets them apart", () => {
  const names = ["Agglomeratie Haarlem", "Agglomeratie Leiden en Bollenstreek", "Kop van Noord-Holland", "Twente"];
  expect(names.map(abbreviator(names, 14))).toEqual(["Agg…Haarlem", "Agg…Leiden en…", "Kop van Noord…", "Twente"]);
});

test("different names stay different and within the room, and those that fit stay whole", () => {
  const name = fc.array(fc.constantFrom("Noord", "Noord ", "-", "a", "😀", "…"), { maxLength: 8 });
  const names = fc.uniqueArray(
    name.map((parts) => parts.join("")),
    { maxLength: 30 },
  );
  fc.assert(
    fc.property(names, fc.integer({ min: 6, max: 20 }), (all, room) => {
      const labels = all.map(abbreviator(all, room));
      expect(new Set(labels).size).toBe(all.length);
      for (const [at, label] of labels.entries()) {
        expect([...label].length).toBeLessThanOrEqual(room);
        if ([...all[at]].length <= room) expect(label).toBe(all[at]);
      }
    }),
  );
});

import { type Aggregator, codecs, ok, partitionByLabel } from "@regrain/core";

export const prefix: Aggregator<{ length: number }> = {
  name: "prefix",
  description: "Groups the nodes whose ids start alike, as in prefix:3",
  options: {
    length: { codec: codecs.integer(1), description: "How many characters of the id name the group" },
  },
  partition: ({ nodes }, { length }) => ok(partitionByLabel(nodes.ids.map((id) => firstCharacters(id, length)))),
};

// Counts code points, because half of a surrogate pair cannot be written to a file.
function firstCharacters(text: string, count: number): string {
  let end = 0;
  for (let taken = 0; taken < count && end < text.length; taken++) {
    end += (text.codePointAt(end) as number) > 0xffff ? 2 : 1;
  }
  return text.slice(0, end);
}

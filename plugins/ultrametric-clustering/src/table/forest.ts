import { boruvka, type Edges, type Forest } from "../boruvka.js";

/** The minimum spanning forest of the listed pairs. Ties go to the lowest nodes, so row order cannot matter. */
export function tableForest({ from, to, length }: Edges, size: number): Forest {
  return boruvka(size, (componentOf, shortest) => {
    function offer(component: number, pair: number): void {
      const gain =
        shortest.length[component] - length[pair] ||
        shortest.from[component] - from[pair] ||
        shortest.to[component] - to[pair];
      if (gain <= 0) return;
      shortest.from[component] = from[pair];
      shortest.to[component] = to[pair];
      shortest.length[component] = length[pair];
    }

    for (let pair = 0; pair < length.length; pair++) {
      if (componentOf[from[pair]] === componentOf[to[pair]]) continue;
      offer(componentOf[from[pair]], pair);
      offer(componentOf[to[pair]], pair);
    }
  });
}

/** The words that a reader meets on every page. */
export const TERMS: string =
  "A node's strength is its total flow, and its degree is its number of links. The coarse layer is the table of flows " +
  "between groups, and a coarse link is a cell of it that holds a flow. A sample is one network that the model allows.";

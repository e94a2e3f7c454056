/** TopoJSON text of the world's countries at 1:110 million. A country's id is its ISO 3166 alpha-3 code. */
export const WORLD: string;
/** The same at 1:50 million. */
export const REGIONAL: string;

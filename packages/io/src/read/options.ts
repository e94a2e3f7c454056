export { optionsFor } from "./table/options.js";

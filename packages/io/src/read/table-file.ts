export { withTable } from "./table/table-file.js";

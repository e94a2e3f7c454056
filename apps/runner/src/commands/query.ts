import { describeQuery, queryTables } from "@regrain/report/tables";
import { type QueryRequest, queryJob } from "@regrain/toolkit/internal";
import type { OutputFlags, WorkFlags } from "../flags.js";
import { perform } from "../perform.js";
import { readOptionsOf } from "../read-flags.js";

interface QueryFlags extends Omit<QueryRequest, "model">, OutputFlags, WorkFlags {
  readonly node?: readonly string[];
}

export function queryCommand(path: string, flags: QueryFlags): Promise<void> {
  const job = queryJob({ ...flags, model: { path }, partnersOf: flags.node, read: readOptionsOf(flags) });
  return perform(job, { flags }, ({ answer }) => ({ sentences: describeQuery(answer), tables: queryTables(answer) }));
}

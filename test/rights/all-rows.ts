import { readdirSync } from "node:fs";
import type { Row } from "./table";

const areas = readdirSync(new URL("rows", import.meta.url)).map((file) => file.replace(".ts", ""));
const modules = await Promise.all(areas.map((area) => import(`./rows/${area}.ts`)));

export const ROWS: Row[] = modules.flatMap((area) => area.rows);

export function titleOf(row: Row): string {
  return [row.kind, row.name, row.when].join(" ").trim();
}

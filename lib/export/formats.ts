import { csv } from "./csv";
import { json, ndjson } from "./json";
import { parquet } from "./parquet";
import { xlsx } from "./xlsx";

/** By file extension. The routes, the menu and every catalogue for harvesters follow this list. */
export const EXPORT_FORMATS = { csv, xlsx, json, ndjson, parquet };

export type Extension = keyof typeof EXPORT_FORMATS;

export const EXTENSIONS = Object.keys(EXPORT_FORMATS) as Extension[];

import type { Quality, Status } from "@/db/terms";
import type { Value } from "./values/types";

export { QUALITIES, type Quality, STATUSES, type Status } from "@/db/terms";

/** What only holders of `view_hidden_records` learn about a record. */
export interface Curation {
  locked: boolean;
  batchId: number | null;
  createdBy: number | null;
  updatedBy: number | null;
}

/** A record as one actor sees it. */
export interface DataRecord {
  id: number;
  /** The values, by field identifier. */
  values: Record<string, Value>;
  status: Status;
  quality: Quality;
  validityDate: string | null;
  /** ISO 8601, in UTC. */
  createdAt: string;
  updatedAt: string;
  /** Changes whenever the record does, as far as this actor can see. */
  version: number;
  curation?: Curation;
}

export interface Total {
  total: number;
  /** False when counting stopped early, so that there are more than `total`. */
  totalIsExact: boolean;
}

export interface FacetValue {
  value: string;
  count: number;
}

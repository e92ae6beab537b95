import { publicDataset } from "../subjects";
import { only, type Row, route } from "../table";
import { datasetRead } from "./api";

export const rows: Row[] = [
  ...datasetRead("/export.{format}", "/export.csv"),
  route(
    "GET /api/v1/datasets/{dataset}/export.{format}",
    only("data_editor", "power_user"),
    async () => `/api/v1/datasets/${await publicDataset()}/export.parquet?status=new`,
    { when: "of unpublished records" },
  ),
];

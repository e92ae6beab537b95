import { hiddenDataset, publicDataset } from "../subjects";
import { EVERYONE, only, type Row, route } from "../table";
import { datasetRead, SEES_HIDDEN_DATASETS } from "./api";

const ckanRows = ["/api/action", "/api/3/action"].flatMap((root) =>
  ["GET", "POST"].flatMap((method) => {
    const name = `${method} ${root}/[action]`;
    const show = (dataset: typeof publicDataset) => async () =>
      `${root}/package_show?id=${await dataset()}`;
    return [
      route(name, EVERYONE, show(publicDataset)),
      route(name, SEES_HIDDEN_DATASETS, show(hiddenDataset), { when: "of a hidden dataset" }),
    ];
  }),
);

export const rows: Row[] = [
  ...datasetRead("/export.{format}", "/export.csv"),
  route(
    "GET /api/v1/datasets/{dataset}/export.{format}",
    only("data_editor", "power_user"),
    async () => `/api/v1/datasets/${await publicDataset()}/export.parquet?status=new`,
    { when: "of unpublished records" },
  ),
  ...datasetRead("/datapackage.json"),
  ...["/catalog.jsonld", "/catalog.ttl", "/robots.txt", "/sitemap.xml"].map((path) =>
    route(`GET ${path}`, EVERYONE),
  ),
  ...ckanRows,
];

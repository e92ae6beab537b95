import { hiddenDataset, publicDataset } from "../subjects";
import { EVERYONE, only, type Row, route, SIGNED_IN } from "../table";

export const SEES_HIDDEN_DATASETS = only("data_editor", "datastore_manager", "power_user");

/** Under `/datasets/{dataset}`: open to all, unless the dataset is hidden. */
export function datasetRead(rest: string, given = rest): Row[] {
  const name = `GET /api/v1/datasets/{dataset}${rest}`;
  const under = (dataset: typeof publicDataset) => async () =>
    `/api/v1/datasets/${await dataset()}${given}`;
  return [
    route(name, EVERYONE, under(publicDataset)),
    route(name, SEES_HIDDEN_DATASETS, under(hiddenDataset), { when: "of a hidden dataset" }),
  ];
}

export const rows: Row[] = [
  route("GET /api/health", EVERYONE),
  route("GET /api/v1/search", EVERYONE, "/api/v1/search?q=kosice"),
  route("GET /api/v1/datasets", EVERYONE),
  route("GET /api/v1/openapi.json", EVERYONE),
  route("GET /api/[method]", SIGNED_IN, "/api/datasets?api_key=KEY"),
  ...datasetRead("/changes"),
  ...datasetRead(""),
  ...datasetRead("/records"),
  ...datasetRead("/aggregate", "/aggregate?by=name"),
  ...datasetRead("/aggregate.csv", "/aggregate.csv?by=name"),
  ...datasetRead("/records/{id}", "/records/1"),
  route(
    "GET /api/v1/datasets/{dataset}/records/{id}",
    only("data_editor", "power_user"),
    async () => `/api/v1/datasets/${await publicDataset()}/records/2`,
    { when: "of an unpublished record" },
  ),
];

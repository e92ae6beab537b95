import { hiddenDataset, publicDataset } from "../subjects";
import { EVERYONE, only, type Row, route } from "../table";

const FACETS = "GET /[locale]/datasets/[identifier]/facets";
const facetsOf = (dataset: () => Promise<string>) => async () =>
  `/en/datasets/${await dataset()}/facets?facet=name`;

export const rows: Row[] = [
  route(FACETS, EVERYONE, facetsOf(publicDataset)),
  route(FACETS, only("data_editor", "datastore_manager", "power_user"), facetsOf(hiddenDataset), {
    when: "of a hidden dataset",
  }),
];

import assert from "node:assert/strict";
import { db } from "@/db/connection";
import { LIMITS } from "@/lib/base/limits";
import { indexLargeDatasets } from "@/lib/dictionary/upkeep/sort-indexes";
import { profileFields } from "@/lib/profiles/compute";
import { DATACAMP, launch, type Serving } from "@/test/portal";
import type { Contender, Flat } from "./contender";
import { json, request } from "./http";
import { watchMemory } from "./measure";
import type { Ask } from "./questions";
import { settle } from "./settle";

function parametersOf({ page, sort, q, range }: Ask): URLSearchParams {
  const all = {
    page,
    sort,
    q,
    "amount.gt": range?.amountOver,
    "signed_on.gte": range?.signedSince,
  };
  return new URLSearchParams(
    Object.entries(all).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
  );
}

export function datacampOn(server: Serving): Contender & { loadMegabytes(): number } {
  const api = `${server.url}/api/v1/datasets/contracts`;
  let loadMegabytes = () => Number.NaN;
  return {
    countsUpTo: LIMITS.exactTotal,
    loadMegabytes: () => loadMegabytes(),

    async load(file) {
      const flags = ["--dataset=contracts", "--language=sk", "--publish"];
      const loading = launch(process.execPath, [DATACAMP, "load", file, ...flags]);
      loadMegabytes = watchMemory(loading.child.pid);
      assert.equal((await loading.ended).code, 0, loading.output.stderr);
    },

    async prepare() {
      await settle(indexLargeDatasets);
      await settle(profileFields);
    },

    list: (ask) =>
      json(
        `${api}/records?${parametersOf(ask)}`,
        ({ data, total }: { data: Flat[]; total: number }) => ({ records: data, total }),
      ),

    facet: () =>
      json(`${api}/records?facet=city`, ({ facets }: { facets: { city: object[] } }) =>
        Object.fromEntries(facets.city.map(Object.values)),
      ),

    download: () => request(`${api}/export.csv`),
    pageAddress: (page) => `${server.url}/en/datasets/contracts?page=${page}`,

    async megabytes() {
      const [row] = await db().$client`select sum(pg_total_relation_size(oid)) / 1e6 as size
        from pg_class where relkind = 'r' and relnamespace = 'datastore'::regnamespace`;
      return Number(row?.size);
    },

    stop: async () => {},
  };
}

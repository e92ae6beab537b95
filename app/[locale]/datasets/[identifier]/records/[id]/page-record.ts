import { notFound } from "next/navigation";
import { cache } from "react";
import type { PageParameters } from "@/app/_site/page-parameters";
import type { DatasetView } from "@/lib/model/access/view";
import type { DataRecord } from "@/lib/model/record";
import { findRecord } from "@/lib/records/read/get";
import { pageView } from "../../_parts/page-view";

export interface RecordPageProps {
  params: Promise<{ identifier: string; id: string }>;
  searchParams: Promise<PageParameters>;
}

export interface RecordInView {
  view: DatasetView;
  record: DataRecord;
}

/** The record in the URL as the current actor sees it, read once per request, or a 404. */
export const pageRecord: (identifier: string, id: string) => Promise<RecordInView> = cache(
  async (identifier, id) => {
    const view = await pageView(identifier);
    return { view, record: (await findRecord(view, id)) ?? notFound() };
  },
);

import type { ComponentType } from "react";
import { FavouriteButton } from "@/app/[locale]/_community/favourite-button";
import { ShareButton } from "@/app/[locale]/_community/share";
import { ImportButton } from "@/app/[locale]/admin/imports/_parts/import-button";
import type { DatasetView } from "@/lib/access/view";
import type { RecordQuery } from "@/lib/query/record-query";
import { CreateRecordButton } from "../_editing/create-button";
import { DescribeButton } from "./describe-button";
import { DownloadMenu } from "./download-menu";

export interface DatasetActionProps {
  view: DatasetView;
  /** The present search, conditions and order. */
  query: RecordQuery;
}

/** The buttons beside a dataset's title. Each shows itself only to those who may use it. */
export const DATASET_ACTIONS: Record<string, ComponentType<DatasetActionProps>> = {
  createRecord: CreateRecordButton,
  import: ImportButton,
  describe: DescribeButton,
  favourite: FavouriteButton,
  share: ShareButton,
  download: DownloadMenu,
};

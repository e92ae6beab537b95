import type { ComponentType } from "react";
import { FavouriteButton } from "@/app/[locale]/_community/favourites/favourite-button";
import { ShareButton } from "@/app/[locale]/_community/sharing/share";
import type { DatasetView } from "@/lib/model/access/view";
import type { RecordQuery } from "@/lib/query/record-query";
import { DownloadMenu } from "./download-menu";
import { ManageMenu } from "./manage-menu";

export interface DatasetActionProps {
  view: DatasetView;
  /** The current search, conditions and order. */
  query: RecordQuery;
  /**
   * Parameters that a shared link must state explicitly, because their defaults may differ for the
   * person who opens it.
   */
  pinned?: Record<string, string>;
}

/** The buttons beside a dataset's title. Each shows itself only to those who may use it. */
export const DATASET_ACTIONS: Record<string, ComponentType<DatasetActionProps>> = {
  manage: ManageMenu,
  favourite: FavouriteButton,
  share: ShareButton,
  download: DownloadMenu,
};

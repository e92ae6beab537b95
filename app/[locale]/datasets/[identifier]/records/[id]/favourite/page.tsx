import type { ReactNode } from "react";
import { pageUser } from "@/app/_auth/guard";
import { FavouritePage } from "@/app/[locale]/_community/favourites/favourite-page";
import { pageRecord, type RecordPageProps } from "../page-record";

export { generateMetadata } from "../../../favourite/page";

export default async function RecordFavouritePage({ params }: RecordPageProps): Promise<ReactNode> {
  const { identifier, id } = await params;
  const place = await pageRecord(identifier, id);
  await pageUser();
  return <FavouritePage place={place} />;
}

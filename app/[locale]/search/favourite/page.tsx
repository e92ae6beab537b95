import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { type PageParameters, searchParamsOf } from "@/app/_site/page-parameters";
import { findSavedText } from "@/lib/community/favourites";
import { searchPath } from "@/lib/site/paths";
import { EverywhereLink } from "../../_community/comments/comment-list";
import { FavouriteFrame } from "../../_community/favourites/favourite-page";

export { generateMetadata } from "../../datasets/[identifier]/favourite/page";

export default async function SearchFavouritePage({
  searchParams,
}: {
  searchParams: Promise<PageParameters>;
}): Promise<ReactNode> {
  const actor = await pageActor();
  const q =
    searchParamsOf(await searchParams)
      .get("q")
      ?.trim() || notFound();
  const input = { query: new URLSearchParams({ q }).toString() };
  return (
    <FavouriteFrame input={input} found={await findSavedText(actor, q)} back={searchPath(q)}>
      <EverywhereLink q={q} />
    </FavouriteFrame>
  );
}

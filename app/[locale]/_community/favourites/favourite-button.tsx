import { Star } from "lucide-react";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/_ui/button";
import { findFavourite } from "@/lib/community/favourites";
import type { Place } from "@/lib/community/places";
import { favouritePath } from "../paths";

/** Only a link to the page with the form, so that it adds no JavaScript to the table page. */
export async function FavouriteButton({ view, record }: Place): Promise<ReactNode> {
  const place = { view, record };
  const [t, { kept }] = await Promise.all([
    getTranslations("community.favourites"),
    findFavourite(place),
  ]);
  const label = t(kept ? "kept" : "add");
  return (
    <LinkButton href={favouritePath(place)} rel="nofollow" title={label} className="px-3!">
      <Star className={kept && "fill-current text-accent"} />
      <span className="sr-only">{label}</span>
    </LinkButton>
  );
}

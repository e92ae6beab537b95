import { notFound } from "next/navigation";
import { currentActor } from "@/app/_auth/actor";
import { currentSite } from "@/app/_site/settings";
import { offersFeature } from "@/lib/site/features";

export async function offersComments(): Promise<boolean> {
  return offersFeature(await currentSite(), await currentActor(), "comments");
}

/** For a page that is about nothing else. */
export async function requireCommentPages(): Promise<void> {
  if (!(await offersComments())) notFound();
}

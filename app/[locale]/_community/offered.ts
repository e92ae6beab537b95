import { notFound } from "next/navigation";
import { currentActor } from "@/app/_auth/actor";
import { currentSite } from "@/app/_site/settings";
import { offersFeature } from "@/lib/site/features";

export async function offersComments(): Promise<boolean> {
  return offersFeature(await currentSite(), await currentActor(), "comments");
}

/** Answers 404 where comments are switched off. For pages that are only about comments. */
export async function requireCommentPages(): Promise<void> {
  if (!(await offersComments())) notFound();
}

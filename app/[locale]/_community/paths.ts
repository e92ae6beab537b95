import { isRefusal } from "@/lib/base/errors/refusal";
import { watchedPart } from "@/lib/community/newly-published";
import { VISITOR } from "@/lib/model/access/actor";
import { type DatasetView, viewOf } from "@/lib/model/access/view";
import { planQuery } from "@/lib/query/plan";
import { type RecordQuery, selectionOf, toSearchParams } from "@/lib/query/record-query";
import { datasetPath, recordPath, withQuery } from "@/lib/site/paths";

interface Located {
  view: DatasetView;
  record?: { id: number };
}

/**
 * The form that a link opens under a comment. It is named in the URL, so it needs no JavaScript.
 */
export type CommentIntent = "reply" | "edit" | "delete" | "report";

export function placePath({ view: { dataset }, record }: Located): string {
  return record ? recordPath(dataset, record.id) : datasetPath(dataset);
}

export function discussionPath(place: Located): string {
  return place.record ? placePath(place) : `${placePath(place)}/discussion`;
}

/**
 * A comment's permalink. The server finds the right page from `comment`, however the discussion has
 * grown since.
 */
export function commentPath(place: Located, id: number, intent?: CommentIntent): string {
  return `${discussionPath(place)}?comment=${id}${intent ? `&do=${intent}` : ""}#comment-${id}`;
}

export function favouritePath(place: Located, query?: RecordQuery): string {
  return withQuery(`${placePath(place)}/favourite`, query && toSearchParams(selectionOf(query)));
}

export function feedPath(view: DatasetView, query: RecordQuery, limit?: number): string {
  const params = toSearchParams({ ...watchedPart(query), limit });
  return withQuery(`${datasetPath(view.dataset)}/feed.atom`, params);
}

/** The feed's path, if a visitor could read that feed. Feed readers are not signed in. */
export function offeredFeed(view: DatasetView, query: RecordQuery): string | undefined {
  const ofVisitor = viewOf(VISITOR, { ...view, fields: [...view.fields] });
  try {
    const works = ofVisitor && !planQuery(ofVisitor, watchedPart(query)).notice;
    return works ? feedPath(view, query) : undefined;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

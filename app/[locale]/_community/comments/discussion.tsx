import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { authPath } from "@/app/_auth/return-path";
import type { PageParameters } from "@/app/_site/page-parameters";
import { Card } from "@/app/_ui/card";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { Link } from "@/app/_ui/link";
import { Pagination } from "@/app/_ui/navigation/pagination";
import { readDiscussion } from "@/lib/community/discussion";
import type { Place } from "@/lib/community/places";
import { NewThreadForm } from "../lazy";
import { offersComments } from "../offered";
import { discussionPath } from "../paths";
import { ThreadPost } from "./thread-post";

/** The comments on a dataset or a record, under the form for a new one. */
export async function Discussion({
  place,
  given,
}: {
  place: Place;
  given: PageParameters;
}): Promise<ReactNode> {
  if (!(await offersComments())) return null;
  const around = Number(given.comment);
  const [t, { items, count, page, pages, lastThreadId }] = await Promise.all([
    getTranslations("community.comments"),
    readDiscussion(place, { page: Number(given.comments), around }),
  ]);
  const path = discussionPath(place);
  const threads = items.length > 0 && (
    <ol className="mt-5 border-t pt-2">
      {items.map((post) => {
        const requestedIntent = post.id === around ? String(given.do ?? "") : undefined;
        return (
          <ThreadPost key={post.id} place={place} post={post} requestedIntent={requestedIntent} />
        );
      })}
    </ol>
  );
  const signIn = (words: ReactNode) => (
    <Link href={authPath("/login", `${path}#comments`)} rel="nofollow" className="link">
      {words}
    </Link>
  );
  return (
    <Card
      title={
        <span id="comments" className="scroll-mt-10">
          {count > 0 ? t("count", { count }) : t("title")}
        </span>
      }
      className={count > 0 ? undefined : "print:hidden"}
    >
      {count === 0 && (
        <p className="mb-3 text-sm/6 text-muted">
          {t(place.record ? "noneOnRecord" : "noneOnDataset")}
        </p>
      )}
      {place.view.actor.userId === null ? (
        <>
          <p className="text-sm/6 print:hidden">{t.rich("signIn", { a: signIn })}</p>
          {threads}
        </>
      ) : (
        <FormMessages only={["community.forms"]}>
          <NewThreadForm
            lastThreadId={lastThreadId}
            to={{ dataset: place.view.dataset.id, record: place.record?.id }}
          />
          {threads}
        </FormMessages>
      )}
      <div className="mt-4 empty:hidden">
        <Pagination page={page} pages={pages} href={(to) => `${path}?comments=${to}#comments`} />
      </div>
    </Card>
  );
}

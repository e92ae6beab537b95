import type { ReactNode } from "react";
import { AuthorLabel } from "@/app/_ui/values/author";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import type { Author } from "@/lib/accounts/authors";

/** Who did something and when. No author means that it was done from the command line. */
export function Byline({ author, at }: { author: Author | null; at: Date }): ReactNode {
  return (
    <>
      <AuthorLabel author={author} /> · <TimeAgo moment={at} />
    </>
  );
}

import type { ReactNode } from "react";
import { AuthorLabel } from "@/app/_ui/values/author";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import type { Author } from "@/lib/accounts/authors";

/** Who did it and when. Without an author it was a command. */
export function Byline({ author, at }: { author: Author | null; at: Date }): ReactNode {
  return (
    <>
      <AuthorLabel author={author} /> · <TimeAgo moment={at} />
    </>
  );
}

"use client";

import dynamic from "next/dynamic";

// These are loaded only where they are rendered, so that visitors download none of the form code.
export const CommentForm = dynamic(() => import("./forms").then((all) => all.CommentForm));
export const NewThreadForm = dynamic(() => import("./forms").then((all) => all.NewThreadForm));
export const EditForm = dynamic(() => import("./forms").then((all) => all.EditForm));
export const ReportForm = dynamic(() => import("./forms").then((all) => all.ReportForm));
export const PostButton = dynamic(() =>
  import("@/app/_ui/form/post-button").then((all) => all.PostButton),
);

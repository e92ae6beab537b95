"use client";

import dynamic from "next/dynamic";

// A page's client components are sent to everyone who opens it. These are for editors, so they are
// loaded only where they are rendered.
export const MoveButton = dynamic(() => import("./buttons").then((all) => all.MoveButton));
export const RestoreButton = dynamic(() => import("./buttons").then((all) => all.RestoreButton));
export const DestroyButton = dynamic(() => import("./buttons").then((all) => all.DestroyButton));
export const CurationForm = dynamic(() =>
  import("./curation-form").then((all) => all.CurationForm),
);

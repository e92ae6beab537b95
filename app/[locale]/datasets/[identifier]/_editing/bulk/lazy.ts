"use client";

import dynamic from "next/dynamic";

// Fetched only where it is rendered, so visitors never download it.
export const BulkBar = dynamic(() => import("./bulk-bar").then((all) => all.BulkBar));

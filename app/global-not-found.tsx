import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Frame } from "./[locale]/_frame/frame";
import NotFound, { generateMetadata as notFoundMetadata } from "./[locale]/not-found";

export async function generateMetadata(): Promise<Metadata> {
  return { ...(await notFoundMetadata()), icons: "/icon.svg" };
}

/** For an address that matches no route, and so no layout either. */
export default function GlobalNotFound(): ReactNode {
  return (
    <Frame>
      <NotFound />
    </Frame>
  );
}

import { createNavigation } from "next-intl/navigation";
import { routing } from "./routing";

/** Next.js's navigation, for paths written without their language: `/datasets`. */
export const { redirect, usePathname } = createNavigation(routing);

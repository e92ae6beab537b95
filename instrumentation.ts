import type { Instrumentation } from "next";
import { reportRequestError } from "@/lib/base/http/error-page";

/** Next.js calls this with whatever a page, a server action or a route handler throws. */
export const onRequestError: Instrumentation.onRequestError = (error) => reportRequestError(error);

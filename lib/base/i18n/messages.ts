import { en } from "@/messages/en";
import { sk } from "@/messages/sk";
import type { Locale } from "./texts";

export type Messages = typeof en;

export const MESSAGES: Record<Locale, Messages> = { en, sk };

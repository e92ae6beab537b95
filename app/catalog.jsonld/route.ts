import { catalogueRoute } from "@/app/_harvest/catalogue-route";
import { toJsonLd } from "@/app/_harvest/rdf";

export const GET = catalogueRoute("application/ld+json", toJsonLd);

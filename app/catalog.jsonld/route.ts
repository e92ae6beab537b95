import { catalogueRoute } from "@/app/_harvest/catalogue-route";
import { toJsonLd } from "@/lib/metadata/dcat/rdf";

export const GET = catalogueRoute("application/ld+json", toJsonLd);

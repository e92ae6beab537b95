import { catalogueRoute } from "@/app/_harvest/catalogue-route";
import { toTurtle } from "@/lib/metadata/dcat/rdf";

export const GET = catalogueRoute("text/turtle; charset=utf-8", toTurtle);

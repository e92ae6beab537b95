import { catalogueRoute } from "@/app/_harvest/catalogue-route";
import { toTurtle } from "@/app/_harvest/rdf";

export const GET = catalogueRoute("text/turtle; charset=utf-8", toTurtle);

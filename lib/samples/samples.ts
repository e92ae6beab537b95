import { Chance } from "./chance";
import { contracts } from "./contracts";
import { donations } from "./donations";
import { inventFirms } from "./firms";
import type { Sample } from "./sample";
import { subsidies } from "./subsidies";
import { suppliers } from "./suppliers";

export function inventSamples(): Sample[] {
  const chance = new Chance(19_891_117);
  const firms = inventFirms(chance, 240);
  return [contracts, subsidies, suppliers, donations].map((invent) => invent(chance, firms));
}

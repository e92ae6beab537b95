import { FEATURE_STATES, type FeatureState } from "@/db/terms";
import { type Actor, can } from "@/lib/model/access/actor";

export { FEATURE_STATES, type FeatureState };

/** Each starts as on, and has its words under `admin.features` in the messages. */
export const FEATURES = ["sign_up", "comments", "charts"] as const;
export type Feature = (typeof FEATURES)[number];
export type FeatureStates = Record<Feature, FeatureState>;

export function isFeature(name: string): name is Feature {
  return FEATURES.some((feature) => feature === name);
}

export function featureStates(stored: Partial<FeatureStates> = {}): FeatureStates {
  const states = FEATURES.map((feature) => [feature, stored[feature] ?? "on"]);
  return Object.fromEntries(states);
}

/** The one check of an optional feature, for its pages, the links to them and its writes. */
export function offersFeature(
  { features }: { features: FeatureStates },
  actor: Actor,
  feature: Feature,
): boolean {
  const state = features[feature];
  return state === "on" || (state === "in_development" && can(actor, "use_in_development"));
}

import { FEATURE_STATES, type FeatureState } from "@/db/terms";
import { type Actor, can } from "@/lib/model/access/actor";

export { FEATURE_STATES, type FeatureState };

/**
 * The features that can be switched off. Each is on by default, and has messages under
 * `admin.features`.
 */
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

/** Whether the actor may use an optional feature. Its pages, links and writes all ask this. */
export function offersFeature(
  { features }: { features: FeatureStates },
  actor: Actor,
  feature: Feature,
): boolean {
  const state = features[feature];
  return state === "on" || (state === "in_development" && can(actor, "use_in_development"));
}

import type { Advertisement, Deployment } from '@pathloom/routing-model';
import type { TextOptions } from '../options.js';
import { quote, type Warning } from '../text/source.js';
import { readAdvertisement } from './advertisement.js';
import { openText } from './open-text.js';
import { type PlanSettings, readPlanSettings } from './plan-settings.js';
import { StampedJson } from './stamped-json.js';

/** What a plan's file says that it is. */
export const INGRESS_PLAN = { format: 'pathloom-ingress-plan', version: 1 } as const;

/** An advertisement and, if the file has them, each user group's weights over its prefixes and the settings. */
export interface StoredPlan {
  advertisement: Advertisement;
  steering?: { userGroup: string; prefixes: { prefix: number; weight: number }[] }[];
  settings?: PlanSettings;
  /** Set if it was made from real measurements, not by simulation. */
  measured?: true;
}

/** Leaves room for weights that were rounded. */
const TOLERANCE = 1e-3;

/** Reads a JSON plan or a table of `prefix,ingress`, and checks it against the deployment. */
export function readIngressPlan(
  input: string | Uint8Array,
  deployment: Deployment,
  options: TextOptions = {},
): { plan: StoredPlan; warnings: Warning[] } {
  const source = openText(input, options);
  if (!/^\s*[[{]/.test(source.text)) {
    const { advertisement, warnings } = readAdvertisement(input, deployment, options);
    return { plan: { advertisement }, warnings };
  }
  const json = new StampedJson(source, INGRESS_PLAN, 'Give a plan from ingress plan, or a CSV of prefix,ingress.');
  const ingresses = new Set(deployment.ingresses.map(({ id }) => id));
  const advertisement = json
    .list(json.root.advertisement, 'the advertisement')
    .map((over, prefix) => [
      ...new Set(json.list(over, `prefix ${prefix}`).map((id) => json.name(id, 'ingress', ingresses))),
    ]);
  if (advertisement.length === 0) throw json.error('the advertisement has no prefixes');
  const plan: StoredPlan = { advertisement };
  if (json.root.steering !== undefined) plan.steering = readSteering(json, deployment, advertisement);
  if (json.root.settings !== undefined) plan.settings = readPlanSettings(json);
  if (json.root.routing === 'measured') plan.measured = true;
  return { plan, warnings: source.warnings };
}

function readSteering(
  json: StampedJson,
  { userGroups }: Deployment,
  { length }: Advertisement,
): StoredPlan['steering'] {
  const groups = new Set(userGroups.map(({ id }) => id));
  const steered = new Set<string>();
  return json.list(json.root.steering, 'the steering').map((entry) => {
    const fields = json.object(entry, 'an entry of the steering');
    const userGroup = json.name(fields.userGroup, 'user group', groups);
    const owner = `user group ${quote(userGroup)}`;
    if (steered.has(userGroup)) throw json.error(`the ${owner} is steered twice`);
    steered.add(userGroup);
    const prefixes = json.list(fields.prefixes, `the steering of ${owner}`).map((share) => {
      const { prefix, weight } = json.object(share, `a share of ${owner}`);
      return {
        prefix: json.position(prefix, length, `a prefix of ${owner}`),
        weight: json.number(weight, `a weight of ${owner}`),
      };
    });
    const sum = prefixes.reduce((all, { weight }) => all + weight, 0);
    if (sum > 0 && Math.abs(sum - 1) > TOLERANCE) throw json.error(`the weights of ${owner} add up to ${sum}, not 1`);
    return { userGroup, prefixes };
  });
}

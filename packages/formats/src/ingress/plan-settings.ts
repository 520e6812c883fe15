import { quote } from '../text/source.js';
import type { FailureWeight } from './failure-weights.js';
import type { StampedJson } from './stamped-json.js';

/** The settings that a plan was made with. Each is named after its flag, and costs and thresholds are in milliseconds. */
export interface PlanSettings {
  prefixes?: number;
  measurements?: number;
  seed?: number;
  search?: 'local' | 'gradient';
  exploration?: 'entropy' | 'none';
  keepAnycast?: boolean;
  spare?: number;
  threshold?: number;
  linkFailureWeight?: number;
  siteFailureWeight?: number;
  failureWeights?: FailureWeight[];
  siteCost?: number;
  siteCostExponent?: number;
  transitCost?: number;
  transitBilling?: 'volume' | 'peak';
  egress?: boolean;
  bulkClasses?: string[];
  bulkRatio?: number;
  utilizationCost?: number;
}

type Reader<Value> = (json: StampedJson, value: unknown, what: string) => Value;

const number: Reader<number> = (json, value, what) => json.number(value, what);

function choice<const Value>(...allowed: Value[]): Reader<Value> {
  return (json, value, what) => {
    const found = allowed.find((candidate) => candidate === value);
    if (found === undefined) throw json.error(`${what} is not ${allowed.join(' or ')}`);
    return found;
  };
}

const READERS: { [Name in keyof PlanSettings]-?: Reader<PlanSettings[Name]> } = {
  prefixes: number,
  measurements: number,
  seed: number,
  search: choice('local', 'gradient'),
  exploration: choice('entropy', 'none'),
  keepAnycast: choice(true, false),
  spare: number,
  threshold: number,
  linkFailureWeight: number,
  siteFailureWeight: number,
  failureWeights: (json, value, what) =>
    json.list(value, what).map((entry) => {
      const { kind, id, weight } = json.object(entry, `an entry of ${what}`);
      return {
        kind: choice('ingress', 'site')(json, kind, `a kind in ${what}`),
        id: json.text(id, `an id in ${what}`),
        weight: json.number(weight, `a weight in ${what}`),
      };
    }),
  siteCost: number,
  siteCostExponent: number,
  transitCost: number,
  transitBilling: choice('volume', 'peak'),
  egress: choice(true, false),
  bulkClasses: (json, value, what) => json.list(value, what).map((name) => json.text(name, `an entry of ${what}`)),
  bulkRatio: number,
  utilizationCost: number,
};

/** The name of every setting. */
export const PLAN_SETTINGS = Object.keys(READERS) as readonly (keyof PlanSettings)[];

/** Reads the `settings` of a plan or a state file. */
export function readPlanSettings(json: StampedJson): PlanSettings {
  const entries = Object.entries(json.object(json.root.settings, 'the field "settings"')).map(([key, value]) => {
    const name = PLAN_SETTINGS.find((known) => known === key);
    if (!name) throw json.error(`there is no setting ${quote(key)}`);
    return [name, READERS[name](json, value, `the setting ${name}`)] as const;
  });
  return Object.fromEntries(entries);
}

/** How one user group's traffic is divided among the prefixes. */
export interface SteeringWeights {
  userGroup: string;
  /** Prefixes are counted from 0, and the weights add up to 1. A prefix that is left out gets no traffic. */
  prefixes: { prefix: number; weight: number }[];
}

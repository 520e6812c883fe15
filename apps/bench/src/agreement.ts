const TOLERANCE = 1e-5;

/** A sentence for each known answer from which ours differs by more than one part in 100,000. */
export function disagreements(what: string, ours: number, answers: Record<string, number | undefined>): string[] {
  return Object.entries(answers)
    .filter(([, answer]) => answer !== undefined && !(Math.abs(ours / answer - 1) <= TOLERANCE || ours === answer))
    .map(([source, answer]) => `${what} is ${ours}, but ${source} gives ${String(answer)}`);
}

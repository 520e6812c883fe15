/** What is wrong with an input, and where. */
export interface InputProblem {
  /** The cause, such as `capacity -5 is negative`. */
  problem: string;
  /** What to do about it. */
  advice?: string;
  file?: string;
  /** Counted from 1. */
  line?: number;
}

/** Thrown for a file, argument or option that cannot be used. The message joins the fields as `file:line: problem. advice`. */
export class InputError extends Error implements InputProblem {
  override readonly name = 'InputError';
  readonly problem: string;
  readonly advice?: string;
  readonly file?: string;
  readonly line?: number;

  constructor({ problem, advice, file, line }: InputProblem, options?: ErrorOptions) {
    const place = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
    super(`${place === undefined ? '' : `${place}: `}${problem}.${advice === undefined ? '' : ` ${advice}`}`, options);
    this.problem = problem;
    this.advice = advice;
    this.file = file;
    this.line = line;
  }
}

/** Throws unless `value` is a finite number of 0 or more. `what` names it in the message. */
export function requireNonNegative(value: number, what: string): void {
  if (!isNonNegative(value)) {
    throw new InputError({ problem: `${what} is ${String(value)}`, advice: 'Give a finite number, 0 or more.' });
  }
}

export function isNonNegative(value: number): boolean {
  return Number.isFinite(value) && value >= 0;
}

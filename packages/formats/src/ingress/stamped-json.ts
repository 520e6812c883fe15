import type { InputError } from '@pathloom/routing-model';
import { checkStamp, type Stamp } from '../stamp.js';
import { unknownNode } from '../text/nearest-names.js';
import { quote, type Source } from '../text/source.js';
import type { Named } from './names.js';

/** A JSON file that Pathloom wrote. Each method returns a value of the kind that it is named for, or throws. */
export class StampedJson {
  readonly root: Record<string, unknown>;

  /** `advice` says what to do about a file that is damaged or of another kind. */
  constructor(
    private readonly source: Source,
    stamp: Stamp,
    private readonly advice: string,
  ) {
    let parsed: unknown;
    try {
      parsed = JSON.parse(source.text);
    } catch {
      throw this.error('the file is not JSON, or is cut off');
    }
    this.root = this.object(parsed, 'the content');
    const { format, version } = this.root;
    if (!checkStamp(source, { format, version }, stamp)) throw this.error(`the file is not marked ${stamp.format}`);
  }

  error(problem: string): InputError {
    return this.source.error(problem, this.advice);
  }

  object(value: unknown, what: string): Record<string, unknown> {
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Record<string, unknown>;
    throw this.error(`${what} is not an object`);
  }

  list(value: unknown, what: string): unknown[] {
    if (Array.isArray(value)) return value;
    throw this.error(`${what} is not a list`);
  }

  text(value: unknown, what: string): string {
    if (typeof value === 'string') return value;
    throw this.error(`${what} is not text`);
  }

  number(value: unknown, what: string): number {
    if (typeof value === 'number' && value >= 0 && value < Infinity) return value;
    throw this.error(`${what} is not a number of 0 or more`);
  }

  /** A position in a list of `length` entries. */
  position(value: unknown, length: number, what: string): number {
    if (typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < length) return value;
    throw this.error(`${what} is not a whole number below ${length}`);
  }

  /** One of the deployment's names. The error gives the nearest. */
  name(value: unknown, kind: Named, names: ReadonlySet<string>): string {
    const name = this.text(value, `the name of some ${kind}`);
    if (names.has(name)) return name;
    const { advice = '' } = unknownNode(this.source, name, names, 'the deployment');
    throw this.source.error(`there is no ${kind} ${quote(name)} in the deployment`, advice.replace('node', kind));
  }
}

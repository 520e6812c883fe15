import { InputError } from '@pathloom/routing-model';
import type { TextOptions } from '../options.js';
import { decode } from './decode.js';

/** A guess that a reader made, or something that it left out. A file gives at most one of each `code`. */
export interface Warning {
  code: string;
  /** What happened, and the flag that changes it. */
  message: string;
  file?: string;
  /** The first line affected. */
  line?: number;
  /** Every node, link or column affected. */
  items?: string[];
}

/** The decoded text of one file, with line feeds for line ends, and the warnings raised while reading it. */
export class Source {
  readonly text: string;
  readonly file?: string;
  /** The decimal mark that the user chose. */
  readonly decimal?: '.' | ',';
  readonly warnings: Warning[] = [];
  private decomposed?: boolean;

  constructor(input: string | Uint8Array, options: TextOptions) {
    this.file = options.file;
    if (options.decimal !== undefined) {
      const mark = ['.', 'point', ',', 'comma'].indexOf(options.decimal);
      if (mark < 0) throw this.error(`"${options.decimal}" is not a decimal mark`, 'Give --decimal point or comma.');
      this.decimal = mark < 2 ? '.' : ',';
    }
    const { text, guessed } = typeof input === 'string' ? { text: input, guessed: false } : decode(input, options);
    this.text = text.replace(/^\ufeff+/, '').replace(/\r\r\n|\r\n?/g, '\n');
    if (this.text.endsWith('\x1a')) this.text = this.text.slice(0, -1);
    if (!/\S/.test(this.text)) throw this.error('the file is empty', 'Check the path, and whatever wrote the file.');
    if (this.text.includes('\0')) {
      throw this.error('the file is not text', 'Give a text file, or name its encoding with --encoding.');
    }
    if (guessed) {
      const line = this.lineAt(this.text.search(/\P{ASCII}/u));
      this.warn(
        'guessed-encoding',
        'The file is not UTF-8, and was read as Windows-1252. Set --encoding if names look wrong.',
        line,
      );
    }
  }

  /** An error to throw. */
  error(problem: string, advice: string, line?: number): InputError {
    return new InputError({ problem, advice, file: this.file, line });
  }

  /** Raises a warning, or adds an item to the one already raised with this code. */
  warn(code: string, message: string, line?: number, item?: string): void {
    let warning = this.warnings.find((raised) => raised.code === code);
    if (!warning) {
      warning = {
        code,
        message,
        ...(this.file !== undefined && { file: this.file }),
        ...(line !== undefined && { line }),
      };
      this.warnings.push(warning);
    }
    if (item !== undefined) (warning.items ??= []).push(item);
  }

  /** A cell without padding, and with its accents composed: macOS and Windows store them differently. */
  tidy(cell: string): string {
    this.decomposed ??= this.text !== this.text.normalize();
    return this.decomposed ? cell.trim().normalize() : cell.trim();
  }

  /** The line of an offset in the text. Takes linear time, so it is for messages only. */
  lineAt(offset: number): number {
    return 1 + countLineFeeds(this.text.slice(0, offset));
  }
}

/** How many lines end in this text. */
export function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** A piece of the input as shown in a message: quoted, escaped and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** Work that ends sooner than this shows nothing. */
const QUIET_MS = 500;
const REDRAW_MS = 100;
const WIDTH = 24;

/** A bar with the time left, on standard error when that is a terminal. */
export class ProgressBar {
  private readonly started = performance.now();
  private drawn = 0;
  private done = 0;

  constructor(private readonly label: string) {}

  /** `done` is from 0 to 1. The bar never moves back. */
  update(done: number): void {
    const now = performance.now();
    this.done = Math.min(1, Math.max(this.done, done));
    if (!process.stderr.isTTY || now - this.started < QUIET_MS || now - this.drawn < REDRAW_MS) return;
    this.drawn = now;
    const bar = '#'.repeat(Math.round(this.done * WIDTH)).padEnd(WIDTH, '-');
    const seconds = Math.ceil(((now - this.started) / 1000) * (1 / this.done - 1));
    process.stderr.write(`\r\x1b[K${this.label} [${bar}]${this.done > 0.02 ? ` about ${seconds} s left` : ''}`);
  }

  clear(): void {
    if (this.drawn > 0) process.stderr.write('\r\x1b[K');
  }
}

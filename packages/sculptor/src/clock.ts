import { InputError } from '@pathloom/routing-model';

/** How long to work before letting the event loop deliver an abort. */
const PATIENCE_MS = 50;

/** Tells long work when to stop. */
export class Clock {
  status: 'complete' | 'time-limit' | 'aborted' = 'complete';
  private readonly deadline: number;
  private readonly signal?: AbortSignal;
  private lastPause = performance.now();

  constructor({ signal, timeLimitSeconds = Infinity }: { signal?: AbortSignal; timeLimitSeconds?: number }) {
    if (!(timeLimitSeconds >= 0)) {
      throw new InputError({ problem: `the time limit is ${timeLimitSeconds}`, advice: 'Give seconds, 0 or more.' });
    }
    this.signal = signal;
    this.deadline = this.lastPause + 1000 * timeLimitSeconds;
  }

  async mayContinue(): Promise<boolean> {
    if (this.signal && performance.now() - this.lastPause > PATIENCE_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.lastPause = performance.now();
    }
    if (this.signal?.aborted) this.status = 'aborted';
    else if (performance.now() >= this.deadline) this.status = 'time-limit';
    return this.status === 'complete';
  }
}

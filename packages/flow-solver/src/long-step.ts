import { MinHeap } from '@pathloom/routing-model/compiled';
import type { BlockTable } from './block-table.js';
import type { WorkingBasis } from './working-basis.js';

/** Two columns whose costs part by less than this share of their size are taken to move together. */
const PARALLEL = 1e-9;
/** The share for a second look, when that leaves nothing to stop the prices. */
const BARELY_PARALLEL = 1e-15;
/** The dual objective has stopped rising once its slope is below this. */
const LEVEL = 1e-14;

/**
 * The line search of the dual simplex method. As prices move along a direction, blocks switch to cheaper columns one
 * by one, and each switch lowers the slope of the dual objective. One step passes all the switches that leave it rising.
 */
export class LongStep {
  /** By column: its cost with the price of its entries. */
  readonly priced: Float64Array;
  /** By column: how fast that changes along the direction. */
  private readonly drift: Float64Array;
  /** By block: the column that next overtakes its key, and after what step. */
  private readonly rival: Int32Array;
  private readonly when: Float64Array;
  private readonly switches = new MinHeap();

  constructor(private readonly table: BlockTable) {
    [this.priced, this.drift] = [new Float64Array(table.columns.length), new Float64Array(table.columns.length)];
    [this.rival, this.when] = [new Int32Array(table.keys.length), new Float64Array(table.keys.length)];
  }

  /** Moves `prices` to the top of the dual objective along `direction`. Returns the column that ties there, if any. */
  take(basis: WorkingBasis, prices: number[], direction: Float64Array, slope: number): number | undefined {
    const { table, priced, drift, rival, when, switches } = this;
    const { keys, widths } = table;
    drift.fill(0);
    table.addRowsTo(drift, direction);
    let step = 0;
    for (const parallel of [PARALLEL, BARELY_PARALLEL]) {
      switches.size = 0;
      for (let block = 0; block < keys.length; block++) this.schedule(basis, block, step, parallel);
      while (switches.size > 0) {
        const block = switches.pop();
        const column = rival[block];
        step = when[block];
        slope -= widths[block] * (drift[keys[block]] - drift[column]);
        // To pass the switch of a block that has ties would break them.
        if (slope > LEVEL && basis.counts[block] === 0) {
          basis.changeKey(column);
          this.schedule(basis, block, step, parallel);
          continue;
        }
        for (let row = 0; row < prices.length; row++) prices[row] += step * direction[row];
        for (let at = 0; at < priced.length; at++) priced[at] += step * drift[at];
        return column;
      }
    }
    return undefined;
  }

  private schedule({ has }: WorkingBasis, block: number, earliest: number, parallel: number): void {
    const { table, priced, drift } = this;
    const { previous, sizes } = table;
    const key = table.keys[block];
    let first = -1;
    let soonest = Infinity;
    let fastest = 0;
    for (let column = table.lastColumn[block]; column >= 0; column = previous[column]) {
      const gain = drift[key] - drift[column];
      if (gain <= 0 || has[column] || gain <= parallel * (sizes[key] + sizes[column])) continue;
      const step = Math.max(earliest, (priced[column] - priced[key]) / gain);
      if (step > soonest || (step === soonest && gain <= fastest)) continue;
      first = column;
      soonest = step;
      fastest = gain;
    }
    if (first < 0) return;
    this.rival[block] = first;
    this.when[block] = soonest;
    this.switches.push(block, soonest, 0);
  }
}

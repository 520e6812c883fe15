import { type LpSolver, SolverError } from '@pathloom/lp-core';

/** Traffic to share out again among arcs, so that each node sends and receives what it did. Arrays are by arc. */
export interface Transport {
  /** A node is a sender or a receiver, never both. */
  nodeCount: number;
  senders: Int32Array;
  receivers: Int32Array;
  costs: Float64Array;
  /** An arc carries from 0 to this much. */
  limits: Float64Array;
  /** What each arc carries to begin with. */
  flows: Float64Array;
}

/** The flows of least cost, by an LP back end, or null if it ran out of time. */
export function solveTransportLp(problem: Transport, solver: LpSolver, timeLimitSeconds?: number): Float64Array | null {
  const { nodeCount, senders, receivers, costs, limits, flows } = problem;
  // The variables are changes in flow, in units of the mean flow: 0 is then feasible exactly, at any scale.
  const unit = flows.reduce((sum, flow) => sum + flow, 0) / flows.length;
  const model = solver.createModel({ tolerance: 1e-9 });
  try {
    model.addRows(Array.from({ length: nodeCount }, () => ({ lower: 0, upper: 0 })));
    model.addColumns(
      Array.from(costs, (cost, arc) => ({
        cost,
        lower: -flows[arc] / unit,
        upper: (limits[arc] - flows[arc]) / unit,
        entries: { indices: [senders[arc], receivers[arc]], values: [1, 1] },
      })),
    );
    const { status, solution } = model.solve({ method: 'dual', timeLimitSeconds });
    if (status === 'time-limit') return null;
    if (!solution) throw new SolverError(`${solver.name} calls the locality program ${status}`);
    return flows.map((flow, arc) => Math.min(limits[arc], Math.max(0, flow + solution.values[arc] * unit)));
  } finally {
    model.dispose();
  }
}

import type { Demand } from '@pathloom/routing-model';
import type { Input } from './inputs.js';

/** The text of a demands file. REPETITA networks get their own format, so that reading it costs what it did before. */
export function demandsFile({ network, reference }: Input, demands: Demand[]): string {
  if (!reference) {
    const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
    const rows = demands.map(({ source, target, rateMbps }) => [quote(source), quote(target), `${rateMbps} Mbps`]);
    return `source,target,rate\n${rows.map((row) => row.join(',')).join('\n')}\n`;
  }
  const numbers = new Map(network.nodes().map((node, number) => [node, number]));
  const rows = demands.map(({ source, target, rateMbps }, i) =>
    [`demand_${i}`, numbers.get(source), numbers.get(target), 1000 * rateMbps].join(' '),
  );
  return `DEMANDS ${rows.length}\nlabel src dest bw\n${rows.join('\n')}\n`;
}

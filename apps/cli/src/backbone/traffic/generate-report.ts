import type { Report, Section } from '@pathloom/report';
import type { Demand } from '@pathloom/routing-model';
import { warningNotes } from '../../output/report-file.js';
import { describeScenario, type Scenario } from '../scenario.js';

const MOST_ROWS = 200;
/** Few enough that each spans several samples, and that a minute's samples divide evenly among them. */
const MOST_POINTS = 60;

/** `largest` are the demands by falling rate, and `totals` the rate of all traffic every 100 ms. */
export function trafficReport(scenario: Scenario, finding: string, largest: Demand[], totals?: Float64Array): Report {
  const sections: Section[] = [
    {
      kind: 'distribution',
      title: 'Sizes of demands',
      x: { label: 'Rate', unit: 'mbps', log: true },
      of: 'demands with traffic',
      series: [{ name: 'Demands', values: largest.map(({ rateMbps }) => rateMbps).filter((rate) => rate > 0) }],
    },
    {
      kind: 'table',
      title: 'Largest demands',
      columns: [{ label: 'Source' }, { label: 'Target' }, { label: 'Rate', unit: 'mbps' }],
      rows: largest.slice(0, MOST_ROWS).map(({ source, target, rateMbps }) => [source, target, rateMbps]),
    },
  ];
  return {
    title: `Traffic for ${scenario.name}`,
    finding,
    subject: describeScenario(scenario),
    sections: totals ? [overTime(totals), ...sections] : sections,
    notes: warningNotes(scenario.warnings),
  };
}

function overTime(totals: Float64Array): Section {
  const width = Math.ceil(totals.length / MOST_POINTS);
  const line = (pick: (rates: Float64Array) => number): { x: number; y: number }[] =>
    Array.from({ length: Math.floor(totals.length / width) }, (_, i) => ({
      x: (i * width) / 10,
      y: pick(totals.subarray(i * width, (i + 1) * width)),
    }));
  return {
    kind: 'lines',
    title: 'All traffic over time',
    text: `Each point sums up ${width / 10} s of 100 ms samples.`,
    x: { label: 'Time', unit: 'seconds' },
    y: { label: 'Rate', unit: 'mbps' },
    series: [
      { name: 'Highest sample', points: line((rates) => rates.reduce((a, b) => Math.max(a, b))) },
      { name: 'Mean', points: line((rates) => rates.reduce((a, b) => a + b) / width) },
    ],
  };
}

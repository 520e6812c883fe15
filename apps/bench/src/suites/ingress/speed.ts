import { fileURLToPath } from 'node:url';
import { runForJson } from '../../child-process.js';
import { ingressInputs } from '../../ingress/sizes.js';
import type { Figures, Part } from '../../part.js';

const program = fileURLToPath(new URL('../../ingress/plan-once.js', import.meta.url));

export default {
  title: 'time and peak memory to plan and to score every failure, and the same with ten times the user groups',
  async measure(settings) {
    const rows: Figures[] = [];
    for (const { name } of ingressInputs(settings, 1)) {
      for (const times of ['1', '10']) rows.push(await runForJson<Figures>(process.execPath, [program, name, times]));
    }
    const growth = (figure: string): number => Number(rows[1][figure]) / Number(rows[0][figure]);
    return {
      rows,
      summary: { planGrowth: growth('planSeconds'), failureGrowth: growth('failureSeconds') },
      faults: [],
    };
  },
} satisfies Part;

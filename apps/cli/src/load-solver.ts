import type { LpSolver } from '@pathloom/lp-core';

export async function loadSolver(name: string): Promise<LpSolver> {
  if (name === 'glpk') return (await import('@pathloom/lp-core/glpk')).loadGlpk();
  return (await import('@pathloom/lp-core')).loadHighs();
}

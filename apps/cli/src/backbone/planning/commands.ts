import type { Command } from 'commander';

export function addPlanningCommands(backbone: Command): void {
  void backbone;
}

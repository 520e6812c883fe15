import type { Command } from 'commander';

export function addTrafficCommands(backbone: Command): void {
  void backbone;
}

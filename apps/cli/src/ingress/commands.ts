import type { Command } from 'commander';
import { examples } from '../flags/examples.js';
import { addCompareCommand } from './compare/command.js';
import { addEvaluateCommand } from './evaluate/command.js';
import { addExportCommand } from './export/command.js';
import { addGenerateCommand } from './generate/command.js';
import { addPlanCommand } from './plan/command.js';

export function addIngressCommands(program: Command): void {
  const ingress = program
    .command('ingress')
    .description('plan which prefixes to advertise where (SCULPTOR)')
    .addHelpText(
      'after',
      examples('pathloom ingress generate --sites 5 --ingresses 40 --user-groups 200 --out service'),
    );
  addGenerateCommand(ingress);
  addPlanCommand(ingress);
  addEvaluateCommand(ingress);
  addCompareCommand(ingress);
  addExportCommand(ingress);
}

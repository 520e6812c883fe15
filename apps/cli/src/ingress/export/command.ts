import type { Command } from 'commander';
import { examples } from '../../flags/examples.js';
import { withDeploymentReading } from '../reading.js';
import { type ExportFlags, withExporting } from './flags.js';

export function addExportCommand(ingress: Command): void {
  const command = ingress
    .command('export')
    .description('write a plan as router configuration, and as steering weights with steps that lead to them')
    .argument('<dir>', 'the deployment, with peer_asn and peer_address in ingresses.csv')
    .addHelpText(
      'after',
      examples(
        'pathloom ingress generate --sites 3 --ingresses 12 --user-groups 40 --out service',
        'pathloom ingress plan service --prefixes 4 --out plan.json',
        'pathloom ingress export service --plan plan.json --router bird,frr --asn 64496 --prefix-pool 198.18.0.0/20 --out config',
      ),
    )
    .action(async (dir: string, flags: ExportFlags) => (await import('./export.js')).exportPlan(dir, flags));
  withDeploymentReading(withExporting(command));
}

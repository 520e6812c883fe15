import type { Command } from 'commander';

export interface OutputFlags {
  json?: boolean;
  out?: string;
  report?: string;
}

export function withJson(command: Command): Command {
  return command.option('--json', 'print one JSON object and nothing else');
}

export function withOutput(command: Command, contents: string): Command {
  return withJson(command.optionsGroup('Output:'))
    .option('--out <file>', `write ${contents}`)
    .option('--report <file>', 'write one HTML page that works offline')
    .optionsGroup('Options:');
}

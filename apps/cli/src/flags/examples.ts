/** The example network, as the first arguments of a backbone command. */
export const EXAMPLE_FILES = 'example/links.csv --nodes example/nodes.csv --demands example/demands.csv';

/** The end of a help page: commands that run as they stand, in an empty folder. */
export function examples(...commands: string[]): string {
  const setup = commands.some((command) => / example\b/.test(command)) ? ['pathloom init example'] : [];
  return `\nExample:\n${[...setup, ...commands].map((command) => `  ${command}`).join('\n')}`;
}

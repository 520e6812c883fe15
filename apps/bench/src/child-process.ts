import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Runs a program and parses what it prints. If it fails, the error holds its standard error. */
export async function runForJson<Output>(program: string, args: string[]): Promise<Output> {
  const { stdout } = await promisify(execFile)(program, args, { maxBuffer: 2 ** 28 });
  return JSON.parse(stdout) as Output;
}

import { InputError } from '@pathloom/routing-model';

const NO_PERMISSION = ['permission is denied', 'Check the permissions of the file and its folder.'];
const REASONS: Partial<Record<string, string[]>> = {
  ENOENT: ['there is no such file or folder', 'Check the path.'],
  ENOTDIR: ['part of the path is not a folder', 'Check the path.'],
  EISDIR: ['it is a folder', 'Give the path of a file.'],
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: ['the file system is read-only', 'Choose another place.'],
  ENOSPC: ['the disk is full', 'Free some space, or choose another place.'],
};

/** Turns a failed system call into an `InputError`. Any other error is returned as it is. */
export function fileError(cause: unknown, file: string, action: 'read' | 'written'): unknown {
  if (!(cause instanceof Error && 'syscall' in cause && 'code' in cause)) return cause;
  const [reason, advice] = REASONS[String(cause.code)] ?? [cause.message, 'Check the path.'];
  return new InputError({ file, problem: `the file cannot be ${action}: ${reason}`, advice }, { cause });
}

import { getSystemErrorMap } from "node:util";

/** "permission denied (EACCES)", without the call and absolute path that Node's message has. */
export function describeError(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  const known = getSystemErrorMap().get(errno);
  return known ? `${known[1]} (${known[0]})` : message;
}

/** Finding and running programs, in ways that the open folder has no say in. */

import { execFile } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";

export const WINDOWS = process.platform === "win32";

export function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Every program of this name on PATH. Relative entries could lead into a workspace. */
export function onPath(name: string): string[] {
  const file = WINDOWS && !name.endsWith(".exe") ? `${name}.exe` : name;
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, file))
    .filter(isProgram);
}

export function withHome(name: string): string {
  return name.replace(/^~(?=[/\\])/, () => homedir());
}

/** The program that a full path, a path from `~` or a bare name stands for; no other path does. */
export function resolveProgram(name: string): string | undefined {
  const file = withHome(name);
  if (path.isAbsolute(file)) return isProgram(file) ? file : undefined;
  return file === path.basename(file) ? onPath(file)[0] : undefined;
}

/** Run a program to its end, without a shell. A failure's message holds its error output. */
export async function run(
  program: string,
  args: string[],
  options: { cwd: string; signal?: AbortSignal },
): Promise<void> {
  await promisify(execFile)(program, args, { ...options, windowsHide: true });
}

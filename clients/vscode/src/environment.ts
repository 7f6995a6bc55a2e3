/** The private Python environment that the bundled wheel is installed into. */

import { createHash } from "node:crypto";
import * as fs from "node:fs/promises";
import * as path from "node:path";
import { l10n } from "vscode";
import { Problem, lastLine, messageOf } from "./errors";
import { WINDOWS, isProgram, onPath, run } from "./programs";

const PYTHONS = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];
const VERSION_CHECK = "import sys; sys.exit(sys.version_info < (3, 11))";
const PREFIX = "environment-";
const HOUR = 3_600_000;

/** What `installed.json` holds. It is written last, so it names only a complete environment. */
interface Installed {
  format: 1;
  folder: string;
  /** The wheel's SHA-256, which tells builds apart even if their version is the same. */
  wheel: string;
}

export class PythonMissing extends Problem {}

export class PrivateEnvironment {
  private readonly record: string;

  constructor(
    private readonly storage: string,
    private readonly bundled: string,
  ) {
    this.record = path.join(storage, "installed.json");
  }

  /** The installed server, if any, and whether it works and is from this extension's wheel. */
  async find(): Promise<{ program: string; current: boolean } | undefined> {
    const installed = await this.installed();
    if (!installed) return undefined;
    const program = this.programIn(installed.folder, "corls");
    // The environment's Python is a link, which breaks when the system's Python is replaced.
    const works = isProgram(program) && isProgram(this.programIn(installed.folder, "python"));
    return { program, current: works && installed.wheel === (await this.wheel()).digest };
  }

  /** Install into a new folder, so that a failure or another window cannot harm the one in use. */
  async install(signal: AbortSignal): Promise<string> {
    const options = { cwd: this.storage, signal };
    const python = await this.findPython(signal);
    const wheel = await this.wheel();
    const previous = await this.installed();
    const location = await fs.mkdtemp(path.join(this.storage, PREFIX));
    const folder = path.basename(location);
    try {
      await run(python, ["-I", "-m", "venv", location], options).catch((cause: unknown) => {
        const advice = l10n.t(
          "Python could not make an environment. On Debian and Ubuntu, install the package python3-venv, and try again.",
        );
        throw new Problem(`${advice} ${lastLine(messageOf(cause))}`, { cause });
      });
      const pip = ["-I", "-m", "pip", "install", "--quiet", "--no-input", wheel.file];
      await run(this.programIn(folder, "python"), pip, options).catch((cause: unknown) => {
        const advice = l10n.t(
          "The server's libraries could not be installed. Check the internet connection, and try again.",
        );
        throw new Problem(`${advice} ${lastLine(messageOf(cause))}`, { cause });
      });
      const installed: Installed = { format: 1, folder, wheel: wheel.digest };
      const draft = path.join(location, "installed.json");
      await fs.writeFile(draft, JSON.stringify(installed));
      await fs.rename(draft, this.record);
    } catch (error) {
      await fs.rm(location, { recursive: true, force: true });
      throw error;
    }
    // Windows that have not been reloaded still run the previous one.
    await this.removeAllBut([folder, previous?.folder]).catch(() => undefined);
    return this.programIn(folder, "corls");
  }

  private programIn(folder: string, name: string): string {
    return path.join(this.storage, folder, WINDOWS ? `Scripts/${name}.exe` : `bin/${name}`);
  }

  private async installed(): Promise<Installed | undefined> {
    try {
      const record = JSON.parse(await fs.readFile(this.record, "utf8")) as Partial<Installed>;
      return record.format === 1 && record.folder ? (record as Installed) : undefined;
    } catch {
      return undefined;
    }
  }

  private async wheel(): Promise<{ file: string; digest: string }> {
    const [name = ""] = await fs.readdir(this.bundled);
    const file = path.join(this.bundled, name);
    const content = await fs.readFile(file);
    return { file, digest: createHash("sha256").update(content).digest("hex") };
  }

  private async findPython(signal: AbortSignal): Promise<string> {
    for (const python of PYTHONS.flatMap(onPath)) {
      try {
        await run(python, ["-I", "-c", VERSION_CHECK], { cwd: this.storage, signal });
        return python;
      } catch {
        signal.throwIfAborted();
      }
    }
    throw new PythonMissing(
      l10n.t(
        "corls needs Python 3.11 or later, and found none. Install Python from python.org, and then start the editor again.",
      ),
    );
  }

  private async removeAllBut(keep: (string | undefined)[]): Promise<void> {
    for (const folder of await fs.readdir(this.storage)) {
      if (!folder.startsWith(PREFIX) || keep.includes(folder)) continue;
      const location = path.join(this.storage, folder);
      // A young folder may be one that another window is installing into.
      if (Date.now() - (await fs.stat(location)).mtimeMs > HOUR) {
        await fs.rm(location, { recursive: true, force: true });
      }
    }
  }
}

/** The server's process. The library can neither end one that never answers nor say why one died. */

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { l10n } from "vscode";
import { lastLine } from "./errors";

const KEPT_OUTPUT = 2000;

export class ServerProcess {
  private child: ChildProcess | undefined;
  private output = "";

  constructor(
    private readonly program: string,
    private readonly cwd: string,
  ) {}

  async start(): Promise<ChildProcess> {
    this.kill();
    const child = spawn(this.program, ["serve"], { cwd: this.cwd, windowsHide: true });
    this.child = child;
    this.output = "";
    const keep = (text: unknown) => {
      if (this.child === child) this.output = (this.output + String(text)).slice(-KEPT_OUTPUT);
    };
    child.stderr.on("data", keep);
    child.on("error", keep);
    await once(child, "spawn");
    return child;
  }

  kill(): void {
    this.child?.kill("SIGKILL");
    // A wrapper's own children would keep the pipes open.
    this.child?.stdin?.destroy();
    this.child?.stdout?.destroy();
  }

  /** How it ended, and the last that it said. */
  async cause(): Promise<string> {
    const child = this.child;
    if (child?.pid && child.exitCode === null && child.signalCode === null) {
      await Promise.race([once(child, "close"), sleep(1000)]);
    }
    const signal = child?.signalCode && l10n.t("It was ended by {0}.", child.signalCode);
    const status = child?.exitCode != null && l10n.t("Its exit status was {0}.", child.exitCode);
    return [signal, status, lastLine(this.output)].filter(Boolean).join(" ");
  }
}

"""Time and peak memory of `corls check` and `corls annotate` as a piped corpus grows."""

import argparse
import os
import subprocess
import sys
import time

from corls.lexicon.store import open_lexicon
from tests.support import SHARED


def measure(command, jobs, text):
    """Seconds by the clock and of CPU, and the peak memory of the largest process in MB."""
    began = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "corls", command, "-", f"--jobs={jobs}"],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
    )
    with process.stdin:
        process.stdin.write(text.encode())
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        sys.exit(f"corls {command} failed")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return time.perf_counter() - began, usage.ru_utime + usage.ru_stime, megabytes


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--commands", nargs="+", default=["check", "annotate"])
    parser.add_argument("--millions", nargs="+", type=float, default=[1, 10], help="of characters")
    parser.add_argument("--jobs", nargs="+", type=int, default=[1, 2])
    arguments = parser.parse_args()
    open_lexicon()
    print(f"{'command':10}{'words':>10}{'jobs':>6}{'clock s':>9}{'CPU s':>8}{'peak MB':>9}")
    for command in arguments.commands:
        for millions in arguments.millions:
            with (SHARED / "data/text/laws.txt").open(encoding="utf-8") as laws:
                text = laws.read(int(millions * 1e6))
            for jobs in arguments.jobs:
                clock, cpu, peak = measure(command, jobs, text)
                words = sum(line.count(" ") + 1 for line in text.splitlines() if line)
                print(
                    f"{command:10}{words:10}{jobs:6}{clock:9.1f}{cpu:8.1f}{peak:9.0f}", flush=True
                )


if __name__ == "__main__":
    main()

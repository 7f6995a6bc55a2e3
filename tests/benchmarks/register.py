"""The time and memory that importing a register of full size takes. The rows are generated."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from corls.common.data import data_path
from corls.lexicon.records import EMBEDDED, read_embedded

ROWS = 600_000


def rows():
    """The embedded lexicon's own forms, and then new lemmas under numbers that it does not use."""
    listed = {r.lexeme.cor: r for r in read_embedded(data_path(EMBEDDED)) if r.lexeme.cor}
    free = (cor for n in range(100_000) if (cor := f"COR.{n:05}") not in listed)
    new = zip(free, reversed(listed.values()), strict=False)
    for prefix, records in (("", listed.items()), ("ny", new)):
        for cor, (lexeme, slots, _) in records:
            lemma = prefix + lexeme.lemma
            for slot in slots:
                if slot.tag.code:
                    id, form = f"{cor}.{slot.tag.code:03}.01", prefix + slot.spell(lexeme.lemma)
                    yield f"{id}\t{lemma}\t\t{slot.tag.name}\t{form}\tN\n"


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "cor.tsv")
        lines = [row for _, row in zip(range(ROWS), rows(), strict=False)]
        path.write_text("".join(lines), "utf-8")
        count = len(lines)
        del lines
        start = time.perf_counter()
        command = [sys.executable, "-m", "corls", "lexicon", "import", path]
        subprocess.run(command, check=True, env=os.environ | {"CORLS_HOME": folder})
        seconds = time.perf_counter() - start
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = usage.ru_maxrss * 1024 / 1e6
    print(f"{count:,} rows: {seconds:.0f} s, {usage.ru_utime:.0f} s CPU, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()

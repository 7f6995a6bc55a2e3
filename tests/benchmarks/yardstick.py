"""The checks, through the real engine: errors mended, and findings in text.

Run as `python -m tests.benchmarks.yardstick`. It needs the reference data in `../shared`. Save a
run with `--save`, change something, and `--against` lists what was gained and lost.

The real errors and the drafts come in two halves, by source. Read only the tuning half, so that the
other one stays a measure.
"""

import argparse
import json
import tempfile
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path
from typing import get_args

from corls import Analyzer
from corls.settings import Depth
from tests.benchmarks import reference, seeding

TEXTS = ("edited", "drafts", "right")
PARTS = ("real", "seeded", "kinds", *TEXTS)
GROUPS = {
    "all but start commas": lambda kind: kind != "comma-missing-start",
    "misspellings": lambda kind: kind == "nonword",
    "split compounds": lambda kind: kind == "split-compound",
    "commas": lambda kind: kind.startswith("comma") and kind != "comma-missing-start",
    "the rest": lambda kind: not kind.startswith(("comma", "nonword", "split-compound")),
}


@cache
def analyzer(depth, start_comma):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "corls.toml").write_text(f'start-comma = "{start_comma}"\n')
        return Analyzer(folder, depth=depth)


def shown(text, depth, format="text", start_comma="auto"):
    return [f for f in analyzer(depth, start_comma).check(text, format) if f.severity != "hint"]


def marked(text, finding):
    before, after = text[: finding.start][-90:], text[finding.end :][:60]
    fix = finding.suggestions[0] if finding.suggestions else "?"
    return " ".join(f"{before}⟦{finding.text}→{fix}⟧{after}".split())


def error_rows(errors, depth):
    """An error is mended if taking the first suggestion of one finding gives the right text."""
    for error in errors:
        wrong, found = error.wrong, shown(error.wrong, depth, start_comma=error.start_comma)
        start, end = error.span()
        mending = [
            f
            for f in found
            if f.suggestions and wrong[: f.start] + f.suggestions[0] + wrong[f.end :] == error.right
        ]
        safe = [f in mending for f in found if f.safe and f.start < end and start < f.end]
        yield {
            "set": error.half,
            "kind": error.kind,
            "text": error.marked(),
            "mended": bool(mending),
            "safe": safe,
        }


def finding_rows(documents, depth):
    for name, text, format in documents:
        yield {"set": name, "words": reference.count_words(text, format)}
        for finding in shown(text, depth, format):
            yield {
                "set": name,
                "kind": finding.code,
                "text": marked(text, finding),
                "severity": finding.severity,
                "confidence": finding.confidence,
                "safe": finding.safe,
            }


def measure(part, options):
    inputs = {
        "real": lambda: (e for e in reference.real_errors() if e.half in options.halves),
        "seeded": reference.seeded_errors,
        "kinds": lambda: seeding.errors(options.count),
        "edited": lambda: reference.edited_texts(options.words, options.apart),
        "drafts": lambda: (draft for draft in reference.drafts() if draft[0] in options.halves),
        "right": reference.right_texts,
    }
    return list((finding_rows if part in TEXTS else error_rows)(inputs[part](), options.depth))


def share(rows):
    return sum(row["mended"] for row in rows) / len(rows) if rows else 0


def print_mended(part, rows):
    sets = sorted({row["set"] for row in rows}, reverse=True)
    by_kind = defaultdict(list)
    for row in rows:
        by_kind[row["kind"]].append(row)
    lines = dict(sorted(by_kind.items()))
    if part == "real":
        lines |= {name.upper(): [r for r in rows if has(r["kind"])] for name, has in GROUPS.items()}
    print(f"\n{part + ': mended':28}" + "".join(f"{name:>16}" for name in sets))
    for name, own in lines.items():
        cells = [[row for row in own if row["set"] == half] for half in sets]
        print(f"{name:28}" + "".join(f"{share(c):8.1%} of {len(c):4}" for c in cells))
    safe = [[right for row in rows if row["set"] == half for right in row["safe"]] for half in sets]
    print(f"{'SAFE FIXES that are right':28}", end="")
    print("".join(f"{sum(c) / max(len(c), 1):8.1%} of {len(c):4}" for c in safe))
    if part != "real":
        print(f"{'MEAN':28}{sum(map(share, by_kind.values())) / len(by_kind):8.1%}")


def print_findings(part, rows):
    words = Counter()
    for row in rows:
        words[row["set"]] += row.get("words", 0)
    found = [row for row in rows if "kind" in row]
    counts = Counter((row["kind"], row["set"]) for row in found)
    print(f"\n{part + ': findings':28}" + "".join(f"{name[:9]:>10}" for name in words))
    for code in sorted({row["kind"] for row in found}):
        print(f"{code:28}" + "".join(f"{counts[code, name]:10}" for name in words))
    print(f"{'words':28}" + "".join(f"{count:10}" for count in words.values()))
    spelling = [row for row in found if row["kind"].startswith("spelling")]
    grammar = [row for row in found if not row["kind"].startswith("spelling")]
    for label, own in (
        ("SPELLING in 1,000", spelling),
        ("GRAMMAR in 1,000", [row for row in grammar if "comma-start" not in row["kind"]]),
        ("  of which warnings", [row for row in grammar if row["severity"] == "warning"]),
        ("SAFE FIXES in 1,000", [row for row in found if row["safe"]]),
        ("START COMMAS in 1,000", [row for row in grammar if "comma-start" in row["kind"]]),
    ):
        rates = (1000 * sum(row["set"] == name for row in own) / words[name] for name in words)
        print(f"{label:28}" + "".join(f"{rate:10.2f}" for rate in rates))


def outcomes(rows, options):
    """The errors that are mended, or the findings that are shown, where they may be read."""
    return {
        (row["kind"], row["set"], row["text"])
        for row in rows
        if row.get("mended", "kind" in row) and (options.unblind or row["set"] != "held-out")
    }


def print_rows(part, rows, earlier, options):
    for row in rows:
        readable = options.unblind or row["set"] != "held-out"
        if readable and row.get("kind", "-").startswith(tuple(options.show)) and "text" in row:
            state = f"{row['severity'][:4]} {row['confidence']}" if "severity" in row else "missed"
            if not row.get("mended") and (row["safe"] or not options.safe):
                print(part, row["kind"], row["set"], state, row["text"], sep="\t")
    if earlier is not None:
        now, before = outcomes(rows, options), outcomes(earlier, options)
        for sign, changed in (("+", now - before), ("-", before - now)):
            for row in sorted(changed):
                print(sign, part, *row, sep="\t")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--depth", choices=get_args(Depth), default="thorough")
    parser.add_argument("--halves", nargs="+", choices=reference.HALVES, default=reference.HALVES)
    parser.add_argument("--words", type=int, default=20_000, help="of each edited text; 0 for all")
    parser.add_argument("--apart", action="store_true", help="check each edited line on its own")
    parser.add_argument("--count", type=int, default=150, help="seeded errors of each of `kinds`")
    parser.add_argument("--save", type=Path, metavar="FILE")
    parser.add_argument("--load", type=Path, metavar="FILE", help="print a saved run again")
    parser.add_argument("--against", type=Path, metavar="FILE", help="list gains and losses")
    parser.add_argument(
        "--show", nargs="+", default=(), metavar="PREFIX", help="list such findings, and misses"
    )
    parser.add_argument("--safe", action="store_true", help="of those, list only the safe fixes")
    parser.add_argument("--unblind", action="store_true", help="list the held-out half too")
    options = parser.parse_args()
    loaded, earlier = (
        json.loads(path.read_text(encoding="utf-8")) if path else {}
        for path in (options.load, options.against)
    )
    run = {part: loaded.get(part) or measure(part, options) for part in options.parts}
    if options.save:
        options.save.write_text(json.dumps(run), encoding="utf-8")
    for part, rows in run.items():
        print_rows(part, rows, earlier.get(part), options)
    for part, rows in run.items():
        (print_findings if part in TEXTS else print_mended)(part, rows)


if __name__ == "__main__":
    main()

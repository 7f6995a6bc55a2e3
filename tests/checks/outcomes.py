"""The end results of the checks on the rules' examples and on cases.tsv, as a snapshot.

`python -m tests.checks.outcomes` writes snapshot.tsv again, as it must be after a retraining.
"""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple, get_args

from corls.checks.explanation import description
from corls.checks.rules import RULES
from corls.document.engine import Engine
from corls.lexicon.store import open_lexicon
from corls.pipeline.sentence import Pipeline
from corls.settings import Depth, Settings
from grammar.training.corrections import read_rows
from tests.support import unmark

DEPTHS = get_args(Depth)
SNAPSHOT = Path(__file__).with_name("snapshot.tsv")
_HEADING = """\
# Made by `python -m tests.checks.outcomes`. Each line is a case that does not pass: the depth, its
# rule or group, what is expected, and what the checks give instead.
"""


class Case(NamedTuple):
    name: str
    marked: str
    format: str = "text"
    settings: Settings = Settings()

    @property
    def key(self):
        return self.name, " ".join(self.marked.split())


def cases():
    for name, format, marked in read_rows(Path(__file__).with_name("cases.tsv")):
        yield Case(name, marked.replace("\\n", "\n"), format)
    for code, rule in RULES.items():
        given = description(code)["examples"]
        settings = Settings(
            checks=((code, "information"),) * (bool(rule.off) or rule.severity == "hint"),
            start_comma=given.get("start-comma", "auto"),
            terms=tuple(given.get("terms", {}).items()),
            text_language="da",
        )
        yield from (Case(code, text, "text", settings) for text in given["wrong"] + given["right"])
        for text in given.get("headings", ()):
            yield Case(code, f"# {text}", "markdown", settings)


def mended(text, found):
    """With the first suggestion of each finding."""
    for one in reversed(found):
        text = text[: one.start] + (*one.suggestions, one.text)[0] + text[one.end :]
    return text


def failures(pipeline, depth, given):
    """For each case that does not pass, what the checks make of it."""
    engine = cache(lambda s: Engine(pipeline, replace(s, depth=depth)))
    failed = {}
    for case in given:
        text, right, marks = unmark(case.marked)
        found = [p for p in engine(case.settings).check(text, case.format) if p.severity != "hint"]
        # Advice with no fix is marked by its own words, and a hint's suggestions are not meant.
        if len(found) != len(marks) or (text != right and mended(text, found) != right):
            said = (f"{p.code}: {p.text}→{''.join(p.suggestions[:1])}" for p in found)
            failed[case.key] = " ".join("; ".join(said).split()) or "nothing"
    return failed


def known_failures(depth):
    return {(name, marked) for own, name, marked, _ in read_rows(SNAPSHOT) if own == depth}


def main():
    pipeline, given, lines = Pipeline(open_lexicon()), list(cases()), []
    for depth in DEPTHS:
        failed = failures(pipeline, depth, given)
        lines += ["\t".join((depth, *key, got)) + "\n" for key, got in failed.items()]
        print(f"{depth}: {len(given) - len(failed)} of {len(given)} pass")
    SNAPSHOT.write_text(_HEADING + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()

"""UD Danish-DDT's training split of January 2021, in the conventions of later releases."""

from dataclasses import dataclass
from pathlib import Path

# What belongs to a predicative's own phrase, and not to its clause.
_IN_PHRASE = frozenset(("det", "amod", "nmod", "nmod:poss", "nummod", "flat", "case", "appos"))


@dataclass
class Row:
    form: str
    lemma: str
    upos: str
    head: int
    """Counted from 1; 0 for the root."""
    relation: str
    is_finite: bool = False


def read_treebank(path: Path) -> list[list[Row]]:
    sentences = []
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        cells = [line.split("\t") for line in block.split("\n") if not line.startswith("#")]
        rows = [
            Row(c[1], c[2], c[3], int(c[6]), c[7], "Mood=" in c[5]) for c in cells if c[0].isdigit()
        ]
        for number, row in enumerate(rows, 1):
            _relabel(row)
            if row.relation == "cop" and row.lemma == "blive":
                _raise_verb(rows, number)
        sentences.append(rows)
    return sentences


def _relabel(row: Row) -> None:
    if row.relation == "obl:loc":
        row.relation = "advmod:lmod" if row.upos in ("ADV", "ADP") else "obl:lmod"
    elif row.relation == "expl":
        row.upos = "PRON"
    elif row.relation == "advmod" and row.upos in ("VERB", "NOUN", "PROPN", "PRON", "X"):
        row.relation = "advcl" if row.upos == "VERB" else "obl"
    elif row.relation == "mark" and row.upos == "PRON":
        row.relation = "obj"
    elif row.relation in ("goeswith", "reparandum"):
        row.relation = "dep"


def _raise_verb(rows: list[Row], number: int) -> None:
    """`blive` is no longer a copula: it heads its clause, and the predicative is its `xcomp`."""
    verb = rows[number - 1]
    old = verb.head
    predicative = rows[old - 1]
    verb.upos, verb.head, verb.relation = "VERB", predicative.head, predicative.relation
    predicative.head, predicative.relation = number, "xcomp"
    for place, row in enumerate(rows, 1):
        is_own = row.relation in (*_IN_PHRASE, "acl:relcl") or (
            (row.relation == "advmod" and place == old - 1 and row.lemma != "ikke")
            or (row.relation == "conj" and row.upos != "VERB")
        )
        if row.head == old and not is_own:
            row.head = number

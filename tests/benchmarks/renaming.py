"""Agreement after a rename, against gold trees: `python -m tests.benchmarks.renaming`.

A singular noun is renamed to one of the other gender. The right sentence follows from the tree
alone: its determiners, adjectives and predicatives change gender, and nothing else changes.
"""

import argparse
import random
from collections import Counter
from typing import NamedTuple

from corls.editing.edit import applied
from corls.lexicon.store import open_lexicon
from corls.pipeline.sentence import Pipeline
from corls.writing.rename import Refusal, Renaming
from tests.benchmarks.reference import DATA

NEW = {"Com": "hus", "Neut": "bil"}
PAIRS = (
    "en/et én/ét den/det denne/dette min/mit din/dit sin/sit vor/vort nogen/noget ingen/intet "
    "hver/hvert enhver/ethvert hvilken/hvilket al/alt egen/eget anden/andet sådan/sådant "
    "megen/meget"
)
OTHER = {
    "Com": dict(pair.split("/") for pair in PAIRS.split()),
    "Neut": dict(pair.split("/")[::-1] for pair in PAIRS.split()[:-1]),
}


class Row(NamedTuple):
    start: int
    form: str
    lemma: str
    upos: str
    feats: dict
    head: int
    relation: str


def trees(name):
    for block in (DATA / f"tagged/{name}.conllu").read_text("utf-8").strip().split("\n\n"):
        text, rows = "", []
        for line in block.splitlines():
            if (cells := line.split("\t"))[0].isdigit():
                feats = dict(f.split("=") for f in cells[5].split("|") if "=" in f)
                rows.append(Row(len(text), *cells[1:4], feats, int(cells[6]) - 1, cells[7]))
                text += cells[1] + ("" if "SpaceAfter=No" in cells[9] else " ")
        yield text.rstrip(), rows


def agreeing(rows, noun):
    """The noun's determiners, adjectives and predicatives, with those joined to them."""

    def below(head, *relations):
        return [at for at, row in enumerate(rows) if row.head == head and row.relation in relations]

    found = [at for at in below(noun, "det", "amod", "nmod:poss", "nummod") if at < noun]
    subjects = [noun] if rows[noun].relation == "nsubj" and not below(noun, "conj") else []
    for clause in below(noun, "acl:relcl"):
        own = below(clause, "nsubj", "expl") or below(clause, "mark")
        subjects += [at for at in own if rows[at].form in ("som", "der")]
    found += [rows[at].head for at in subjects if rows[rows[at].head].upos == "ADJ"]
    found += [c for at in found for c in below(at, "conj") if not below(c, "nsubj", "expl")]
    return [at for at in found if rows[at].upos in ("DET", "ADJ", "PRON", "NUM", "VERB")]


def right_spellings(lexicon, row, following, gender):
    form = row.form.lower()
    if form == "sådan" and following.form in ("en", "et"):
        return {form}
    if form in OTHER[gender] or row.upos != "ADJ":
        return {OTHER[gender].get(form, form)}
    old, new = ("common", "neuter") if gender == "Com" else ("neuter", "common")
    own = [f for f in lexicon.forms(form) if f.tag.degree == "positive" and f.tag.gender == old]
    if row.feats.get("Definite") == "Def" or row.feats.get("Number") == "Plur" or form == "meget":
        own = []
    others = {f.text for one in own for f in lexicon.paradigm(one.lexeme) if f.tag.gender == new}
    return others or {form}


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--train", action="store_true", help="use the training split")
    parser.add_argument("--errors", action="store_true")
    parser.add_argument("--nouns", type=int, default=500)
    arguments = parser.parse_args()
    pipeline = Pipeline(lexicon := open_lexicon())
    nouns = [
        (
            text,
            rows,
            at,
            {
                n: right_spellings(lexicon, rows[n], rows[(n + 1) % len(rows)], gender)
                for n in found
            },
        )
        for text, rows in trees("ddt-train" if arguments.train else "ddt-dev")
        for at, row in enumerate(rows)
        if row.upos == "NOUN" and row.feats.get("Number") == "Sing"
        if (gender := row.feats.get("Gender")) and row.lemma != NEW[gender]
        if (found := agreeing(rows, at))
    ]
    random.Random(0).shuffle(nouns)
    counts = Counter()
    for text, rows, at, wanted in nouns[: arguments.nouns]:
        fix = _renamed(pipeline, text, rows[at])
        written = {edit.start: edit.text.lower() for edit in fix or ()}
        written.pop(rows[at].start, None)
        right = [
            written.pop(rows[n].start, rows[n].form.lower()) in spellings
            for n, spellings in wanted.items()
        ]
        is_right = fix is not None and all(right) and not written
        changes = any(rows[n].form.lower() not in spellings for n, spellings in wanted.items())
        counts.update(nouns=1, right=is_right, refused=fix is None, others=bool(written))
        counts.update(words=len(right), right_words=sum(right))
        counts.update(changing=changes, right_changing=changes and is_right)
        if arguments.errors and not is_right:
            low, high = max(rows[at].start - 50, 0), rows[at].start + 60
            shown = applied(text, fix)[low:high] if fix else "REFUSED"
            print(rows[at].form, [*wanted.values()], text[low:high], shown, sep=" | ")
    print(f"{counts['nouns']} nouns, wholly right: {counts['right'] / counts['nouns']:.1%}")
    print(f"  refused: {counts['refused']}; other words changed too: {counts['others']}")
    share = counts["right_changing"] / counts["changing"]
    print(f"{counts['changing']} of them need a change, wholly right: {share:.1%}")
    print(f"{counts['words']} agreeing words, right: {counts['right_words'] / counts['words']:.1%}")


def _renamed(pipeline, text, noun):
    """The edits for this one place; None if the rename is refused."""
    sentence = pipeline.analyse(text)
    at = next((n for n, w in enumerate(sentence.words) if w.token.start == noun.start), None)
    if at is None:
        return None
    try:
        renaming = Renaming(pipeline, sentence, at, NEW[noun.feats["Gender"]])
        return next((c.fix for c in renaming.changes(sentence) if c.word == at), None)
    except Refusal:
        return None


if __name__ == "__main__":
    main()

"""What CLINK derives for a word: its morphs, its category and its term, for each bracketing."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from corls.lexicon.entries import Form
from corls.lexicon.index import Lexicon
from corls.morphology.compounds import Compounds
from corls.morphology.lambek import Proof, prove, show_category
from corls.morphology.morphs import Template, category_of, instantiate, link_templates, templates
from corls.morphology.reading import Part, Reading
from corls.morphology.terms import show_term

_MOST_LEAVES = 6
"""A longer compound keeps its listed parts whole, as its bracketings would be too many."""


class Derivation(NamedTuple):
    segments: str
    """`[mus][e][hus]`"""
    bracketing: str
    """`[hus + mus]e + hus`; empty for a word that is no compound."""
    category: str
    term: str


class _Tree(NamedTuple):
    cost: float
    text: str
    bracketing: str
    morph: Template
    """The subtree as one morph, with the category and the term that were proved for it."""


def derive(
    lexicon: Lexicon, compounds: Compounds, reading: Reading, parts: Sequence[Part]
) -> list[Derivation]:
    """The derivations of a reading with the given top split, best first."""
    if len(parts) < 2:
        morph = _whole(reading, parts[0].form if parts else reading.form)
        return [Derivation(f"[{morph.text}]", "", show_category(morph.cat), show_term(morph.sem))]
    leaves, spans = _leaves(compounds, parts)
    if len(leaves) > _MOST_LEAVES:
        leaves, spans = list(parts), set()
    morphs = [part_templates(leaf, leaf is leaves[-1], reading) for leaf in leaves]

    def trees(start: int, end: int) -> Iterator[_Tree]:
        if end - start == 1:
            text = leaves[start].text
            yield from (_Tree(0.0, text, text, morph) for morph in morphs[start])
            return
        for cut in range(start + 1, end):
            link = leaves[cut - 1].link
            for left, right in product(trees(start, cut), trees(cut, end)):
                if morph := _combine(left.morph, link, right.morph):
                    text = left.text + link + right.text
                    # The analyser's own grouping comes first, then groups that are words.
                    cost = 0.0 if (start, end) in spans else 1.0 if lexicon.forms(text) else 2.0
                    sides = _group(left, cut - start), _group(right, end - cut)
                    bracketing = f"{sides[0]}{_mark(link, cut - start)} + {sides[1]}"
                    yield _Tree(left.cost + right.cost + cost, text, bracketing, morph)

    segments = "".join(
        f"[{leaf.text}]" + ("" if morph[0].text_out == "A" and not leaf.link else f"[{leaf.link}]")
        for leaf, morph in zip(leaves[:-1], morphs, strict=False)
    )
    category = category_of(reading.tag)
    found = {
        tree.bracketing: Derivation(
            f"{segments}[{leaves[-1].text}]", tree.bracketing, category, show_term(tree.morph.sem)
        )
        for tree in sorted(trees(0, len(leaves)), key=lambda tree: tree.cost)
        if tree.morph.cat == category
    }
    return list(found.values())


def with_mark(reading: Reading, word: Derivation, mark: str) -> list[Derivation]:
    """A word and the punctuation after it: `6.` is an ordinal, or a number and a full stop."""
    morph = instantiate("<word>", reading.lemma, word.category, word.term)[0]
    return [
        Derivation(f"{word.segments}[{mark}]", word.bracketing, show_category(cat), show_term(sem))
        for template in templates().marks.get(mark, ())
        for proof in prove((morph.cat, template.cat))
        for cat, sem in [(proof.category, proof.meaning([morph.sem, template.sem]))]
    ]


def _leaves(compounds: Compounds, parts: Sequence[Part]) -> tuple[list[Part], set[tuple[int, int]]]:
    """The smallest parts, and the runs of them that the analyser has grouped."""
    leaves: list[Part] = []
    spans = set()

    def visit(part: Part) -> None:
        start = len(leaves)
        if inner := compounds.split_part(part):
            for child in (*inner[:-1], inner[-1]._replace(link=part.link)):
                visit(child)
            spans.add((start, len(leaves)))
        else:
            leaves.append(part)

    for part in parts:
        visit(part)
    return leaves, spans


def _whole(reading: Reading, form: Form | None) -> Template:
    text = form.text if form else reading.lemma
    schema = "<digits>" if text.isdigit() else "<expression>" if " " in text else "<word>"
    return instantiate(schema, text, category_of(reading.tag), _proxy(text, form))[0]


def part_templates(leaf: Part, last: bool, reading: Reading) -> list[Template]:
    """Each template that a part may have; the proof tells which fits."""
    form, number = leaf.form, _proxy(leaf.lemma, leaf.form)
    word_class = form.tag.word_class if form else None
    if word_class in (None, "suffix") and leaf.text in templates().suffixes:
        return templates().suffixes[leaf.text]
    if last:
        return instantiate("<word>", leaf.text, category_of(reading.tag), number)
    if word_class in (None, "prefix") and leaf.text in templates().prefixes:
        return templates().prefixes[leaf.text]
    if word_class == "prefix":
        return instantiate("<prefix>", leaf.text, number=number)
    if leaf.text[0].isdigit():
        return instantiate("<digits>", leaf.text, number=number)
    return instantiate(
        "<first-part>", leaf.text, category_of(form.tag) if form else "andet", number
    )


def proofs_of(
    left: Template, link: str, right: Template
) -> Iterator[tuple[tuple[Template, ...], Proof]]:
    """Each way to combine two morphs, with the link's template between them unless none is due."""
    sequences: list[tuple[Template, ...]] = [(left, right)]
    if left.text_out != "A":
        sequences = [(left, glue, right) for glue in link_templates(link)]
    for sequence in sequences:
        for proof in prove(tuple(morph.cat for morph in sequence)):
            yield sequence, proof


def _combine(left: Template, link: str, right: Template) -> Template | None:
    for sequence, proof in proofs_of(left, link, right):
        sem = proof.meaning([morph.sem for morph in sequence])
        return right._replace(text=left.text + link + right.text, cat=proof.category, sem=sem)
    return None


def _proxy(text: str, form: Form | None) -> str:
    """A word's meaning: its COR lemma number, else `s06` for 6, else its own spelling."""
    if form and form.lexeme.cor:
        return form.lexeme.cor.removeprefix("COR.")
    # Two digits would be taken for a punctuation mark's proxy.
    if text.isascii() and text.isdigit():
        return f"s0{text}"
    return f"'{text}'"


def _group(tree: _Tree, leaves: int) -> str:
    return f"[{tree.bracketing}]" if leaves > 1 else tree.bracketing


def _mark(link: str, leaves: int) -> str:
    return link if leaves > 1 or not link.strip("-") else f"·{link}"

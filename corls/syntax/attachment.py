"""What each prepositional phrase belongs to, ranked by semantic distance.

The clause search leaves these phrases flat, since no check needs more and the trees are many.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corls.syntax.analysis import Analysis, Clause, Constituent
from corls.syntax.features import weights
from corls.syntax.semantics import misfit
from corls.tagging.word import Word

_BEAM = 16


class Attachment(NamedTuple):
    distance: float
    """The sum over the sentence's prepositional phrases."""
    heads: dict[int, int]
    """For each preposition, the verb, noun or adjective that its phrase belongs to."""


class _Run(NamedTuple):
    """Prepositional phrases in a row."""

    sites: tuple[int, ...]
    """What the first can attach to, the nearest last."""
    phrases: list[Constituent]


def attachments(words: Sequence[Word], analysis: Analysis, most: int = 1) -> list[Attachment]:
    """Up to `most` ways to attach the phrases without crossings, best first. Never empty."""
    ranked: list[tuple[float, tuple[tuple[int, int], ...]]] = [(0.0, ())]
    for clause in analysis.clauses:
        for run in _runs(clause):
            trees = _trees(words, run, most)
            ranked = sorted((a + b, old + new) for a, old in ranked for b, new in trees)[:most]
    return [Attachment(distance, dict(links)) for distance, links in ranked]


def _is_prepositional(part: Constituent) -> bool:
    phrase = part.phrase
    return bool(phrase and phrase.kind == "preposition" and (phrase.complement or part.clause))


def _site(part: Constituent) -> tuple[int, ...]:
    """The head that a phrase after this constituent can attach to, if any."""
    if part.conjuncts and part.conjuncts[-1].end == part.end:
        part = part.conjuncts[-1]
    phrase = part.phrase
    if phrase is None or phrase.end != part.end:
        return ()
    while phrase.complement:
        phrase = phrase.complement
    return (phrase.head,) if phrase.kind in ("noun", "adjective") else ()


def _runs(clause: Clause) -> Iterator[_Run]:
    verb = clause.verbs[-1:]
    run, before = None, None
    for part in clause.constituents:
        if part.phrase and (held := [m for m in part.modifiers if _is_prepositional(m)]):
            yield _Run(((part.phrase.complement or part.phrase).head,), held)
        if _is_prepositional(part) and part.field not in ("front", "conjunction"):
            if run is None:
                run = _Run(verb + (_site(before) if before else ()), [])
            if run.sites:
                run.phrases.append(part)
            else:
                run = None
        elif run:
            yield run
            run = None
        before = part
    if run:
        yield run


def _trees(
    words: Sequence[Word], run: _Run, most: int
) -> list[tuple[float, tuple[tuple[int, int], ...]]]:
    far = weights("attachment")["far"]
    partial: list[tuple[float, tuple[tuple[int, int], ...], tuple[int, ...]]] = [
        (0.0, (), run.sites)
    ]
    for part in run.phrases:
        assert part.phrase
        preposition, governed = part.phrase.head, part.phrase.complement
        noun = words[governed.head] if governed else None
        own = _site(part)
        costs: dict[int, float] = {}
        grown = []
        for total, links, sites in partial:
            for depth, site in enumerate(sites):
                if site not in costs:
                    costs[site] = misfit(words[site], words[preposition], noun)
                distance = total + costs[site] + far * (len(sites) - depth - 1)
                open_sites = (sites[: depth + 1] + own)[-_BEAM:]
                grown.append((distance, (*links, (preposition, site)), open_sites))
        partial = sorted(grown)[: max(most, _BEAM)]
    return [(distance, links) for distance, links, _ in partial[:most]]

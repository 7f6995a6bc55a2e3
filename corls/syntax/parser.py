"""From words to analyses of the sentence."""

from collections.abc import Sequence
from functools import partial
from itertools import islice

from corls.syntax.analysis import Analysis as Analysis
from corls.syntax.analysis import Doubts
from corls.syntax.automaton import Automaton
from corls.syntax.chunks import Chunker
from corls.syntax.clauses import Builder
from corls.syntax.features import weights
from corls.syntax.schema import load_schema
from corls.syntax.search import Path, Result, add_doubts, path_to, paths, search
from corls.syntax.stretch import stretches
from corls.syntax.terms import terms_of
from corls.tagging.word import Word

_MOST_MOVES = 60_000
_MOST_ANALYSES = 32
_automata: list[Automaton] = []


def parse(words: Sequence[Word], *, every: bool = False) -> tuple[Analysis, ...]:
    """The lightest analysis, or with `every` all as well-formed, best first. Never empty."""
    if not _automata or _automata[0].size > _MOST_MOVES:
        _automata[:] = [Automaton(load_schema())]
    results = searched(_automata[0], words)
    best = [path_to(result.last) for result in results]
    weight = sum(result.weight for result in results)
    first = analysis_of(words, weight, best, results)
    if not every or not results:
        return (first,)
    found = {_outline(first): first}
    rivals = paths(results[0], weights("search")["ambiguity"])
    for own, path in islice(rivals, 1, 8 * _MOST_ANALYSES):
        other = analysis_of(words, weight - results[0].weight + own, [path, *best[1:]], results)
        if len(found) < _MOST_ANALYSES and _flaws(other) <= _flaws(first):
            found.setdefault(_outline(other), other)
    return tuple(found.values())


def searched(automaton: Automaton, words: Sequence[Word]) -> list[Result]:
    """One for the sentence proper, and then one for each bracket."""
    terms = terms_of(words)
    is_question = any(term.low == "?" for term in terms[-3:])
    return [search(automaton, Chunker(stretch, is_question)) for stretch in stretches(terms)]


def analysis_of(
    words: Sequence[Word], weight: float, chosen: list[Path], results: list[Result]
) -> Analysis:
    built = Builder(words)
    for stretch, path in enumerate(chosen):
        known = len(built.clauses)
        built.add(path)
        for clause in built.clauses[known:] if stretch else ():
            clause.stretch = stretch
    if len(chosen) > 1:
        built.phrases.sort(key=lambda phrase: phrase.start)
    return Analysis(
        weight,
        tuple(built.clauses),
        tuple(built.phrases),
        tuple(built.fragments),
        tuple(built.mismatches),
        tuple(built.mistakes),
        tuple(built.strains),
        partial(_doubts, results),
    )


def _doubts(results: list[Result]) -> Doubts:
    doubts = Doubts({}, {})
    for result in results:
        add_doubts(result, doubts)
    return doubts


def _flaws(analysis: Analysis) -> int:
    unplaced = sum(len(clause.having("fronted")) for clause in analysis.clauses)
    repairs = len(analysis.mismatches) + len(analysis.mistakes) + len(analysis.rereadings)
    return len(analysis.fragments) + repairs + unplaced


def _outline(analysis: Analysis) -> tuple[object, ...]:
    """What makes two analyses differ for a reader."""
    return tuple(
        (clause.kind, clause.parent, part.start, part.end, part.function)
        for clause in analysis.clauses
        for top in clause.constituents
        for part in top.walk()
    )

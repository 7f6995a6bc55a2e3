"""The other copies of a misspelling that is safely fixed, so that no mixed spellings are left."""

import re
from collections.abc import Iterable, Iterator, Sequence

from corls.document.document import Document
from corls.document.exemptions import Exemptions
from corls.document.muting import is_muted
from corls.document.places import Place, places_between
from corls.document.problem import Problem, excerpt_of
from corls.editing.edit import Edit
from corls.lexicon.index import Lexicon
from corls.text.language.evidence import is_english
from corls.text.tokens import Token, tokenize

_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_WORDS = re.compile(rf"{_WORD.pattern}(?: {_WORD.pattern})*")


class Slips:
    """Those that have been fixed in one file."""

    def __init__(self, exemptions: Exemptions) -> None:
        self._exemptions = exemptions
        self._fixed: dict[str, Problem] = {}

    def note(self, problems: Iterable[Problem], lexicon: Lexicon) -> None:
        """Only what is no word is a slip wherever it stands."""
        for problem in problems:
            wrong, right = problem.prose, problem.suggestions[0]
            is_plain = _WORD.fullmatch(wrong) and _WORDS.fullmatch(right)
            if (
                problem.code.startswith(("spelling", "run-on"))
                and is_plain
                and not lexicon.forms(wrong.lower())
            ):
                if problem.opens and lexicon.forms(right.lower().split()[0]):
                    wrong, right = wrong.lower(), right.lower()
                self._fixed.setdefault(wrong, problem._replace(suggestions=(right,)))

    def copies(self, document: Document, problems: Sequence[Problem]) -> Iterator[Problem]:
        """Each as a safe problem, whether it is reported or not. `problems` are the reported."""
        if not self._fixed:
            return
        mended = {(wrong.lower(), p.suggestions[0].lower()) for wrong, p in self._fixed.items()}
        for problem in problems:
            if (problem.prose.lower(), "".join(problem.suggestions[:1]).lower()) in mended:
                yield problem._replace(safe=True)
        slips = {wrong for wrong, _ in mended}
        for place in places_between(document, 0, len(document.source.text)):
            if slips.isdisjoint(_WORD.findall(place.text.lower())):
                continue
            for token in tokenize(place.text):
                copy = self._copy(document, place, token)
                if copy and not (is_muted(document.source, copy) or self._exemptions.cover(copy)):
                    yield copy

    def _copy(self, document: Document, place: Place, token: Token) -> Problem | None:
        word = token.text
        # Unless a check has said otherwise, a capital inside a sentence may make it a name.
        opens = word.istitle() and not _WORD.search(place.text, 0, token.start)
        has_own_case = word in self._fixed or not (opens or place.text.isupper())
        fixed = self._fixed.get(word if has_own_case else word.lower())
        if fixed is None or is_english(word.lower()):
            return None
        right = fixed.suggestions[0]
        if not has_own_case:
            right = right[0].upper() + right[1:] if opens else right.upper()
        for start, end, text in place.in_source([Edit(token.start, token.end, right)]):
            return fixed._replace(
                start=start,
                end=end,
                text=document.source.text[start:end],
                prose=word,
                suggestions=(text,),
                excerpt=excerpt_of(place.text, token.start, token.end),
            )
        return None

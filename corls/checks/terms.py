"""Unwanted words and phrases, in any form: a house's own, and those of a rule's `terms`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.editing.edit import Fix, applied, replace
from corls.editing.substitution import Wording, substitute, wording_of
from corls.tagging.word import Word, is_name_like, low
from corls.text.tokens import tokenize


class Terms:
    def __init__(self, code: str, terms: Iterable[tuple[str, str]]) -> None:
        self._code = code
        self._by_first: defaultdict[str, list[tuple[str, str, str]]] = defaultdict(list)
        # The longest phrase is tried first.
        for unwanted, wanted in sorted(terms, key=lambda term: -len(term[0])):
            forms = [token.form for token in tokenize(f"{unwanted} x")[:-1]]
            self._by_first[forms[0].lower()].append((unwanted, " ".join(forms), wanted))

    def __call__(self, context: Context) -> Iterator[Candidate]:
        morphology, end = context.pipeline.morphology, 0
        for index, word in enumerate(context.words):
            for key in dict.fromkeys((low(context.words, index), word.reading.lemma.lower())):
                for term, unwanted, wanted in self._by_first.get(key, ()):
                    old, new = wording_of(morphology, unwanted), wording_of(morphology, wanted)
                    if index >= end and _stands_at(context, old, index):
                        end = index + len(old.words)
                        yield from self._proposal(context, range(index, end), term, old, new)

    def _proposal(
        self, context: Context, span: range, term: str, old: Wording, new: Wording
    ) -> Iterator[Candidate]:
        words, text = context.words, context.sentence.text
        start, end = words[span.start].token.start, words[span.stop - 1].token.end
        if str(old).lower() == str(new).lower():
            # Only the capitals differ, and the start of a sentence keeps its own.
            written = text[start : start + len(str(new))]
            if written == str(new) or (not span.start and written == str(new).capitalize()):
                return
            rest = text[start + len(written) : end]
            fix: Fix = (replace(words, span.start, span.stop, str(new) + rest),)
        elif any(_stands_at(context, new, span.start - n) for n in _overlaps(old, new)):
            return
        elif old.lemmas or words[span.start + old.head].reading.origin == "guess":
            morphology, head = context.pipeline.morphology, span.start + old.head
            fix = substitute(morphology, context.sentence, span, head, new) or ()
        else:
            capital = not span.start and words[0].token.form[0].isupper()
            right = str(new)[0].upper() + str(new)[1:] if capital else str(new)
            fix = (replace(words, span.start, span.stop, right),)
        values = {"unwanted": term, "wanted": str(new)}
        if not fix:
            yield context.point_out(self._code, span.start, span.stop, "reason", **values)
        elif applied(text, fix) != text:
            yield context.propose(self._code, fix, "reason", None, **values)


def _overlaps(old: Wording, new: Wording) -> list[int]:
    """Where the wanted phrase holds the unwanted one: `borger` in `ung borger`."""
    size = len(old.words)
    return [at for at in range(len(new.words)) if new.words[at : at + size] == old.words]


def _stands_at(context: Context, term: Wording, start: int) -> bool:
    words = context.words
    if not 0 <= start <= len(words) - len(term.words):
        return False
    is_name = str(term).islower() and words[start].reading.tag.word_class == "name"
    if is_name and words[start].reading.origin == "lexicon" and is_name_like(words, start):
        return False
    return all(_is_word(term, at, words[start + at]) for at in range(len(term.words)))


def _is_word(term: Wording, at: int, word: Word) -> bool:
    """A homograph of another class is another word: the verb `bruger` is not the noun."""
    wanted, reading = term.words[at].lower(), word.reading
    if at == term.head and term.lemmas and reading.tag.word_class in ("noun", "verb", "adjective"):
        return reading.lemma.lower() == wanted
    inflects = at < term.head or (len(term.words) == 1 and reading.origin != "lexicon")
    return word.token.form.lower() == wanted or (inflects and reading.lemma.lower() == wanted)

"""Renaming a word: all its forms, the words that agree with it, and the compounds that hold it."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from corls.common.errors import CorlsError
from corls.common.messages import Message, message
from corls.common.word_sets import word_set
from corls.document.mentions import stems_of
from corls.editing.concord import gender_of, in_gender, regendered
from corls.editing.edit import Fix, replace, respell
from corls.editing.slots import possible_tags, reading_at
from corls.editing.substitution import (
    FAR_RARER,
    INFLECTED,
    Wording,
    in_slot,
    substitute_as,
    wording_of,
)
from corls.lexicon.entries import Form
from corls.lexicon.tags import Tag
from corls.linking.linker import Link
from corls.morphology.first_parts import as_first_part
from corls.morphology.generation import match_case
from corls.morphology.reading import Part, Reading
from corls.morphology.tables import is_merged
from corls.pipeline.sentence import Pipeline, Sentence
from corls.syntax.phrase import COMMON
from corls.tagging.word import is_name_like, low
from corls.text.tokens import fold
from corls.writing.uses import is_auxiliary, is_in_idiom, is_small_word, particles

Doubt = Literal[
    "compound",
    "form",
    "reading",
    "particle",
    "homograph",
    "expression",
    "use",
    "derived",
    "pronoun",
    "quotation",
]

UNLIKELY: tuple[Doubt, ...] = ("homograph", "expression", "use", "derived", "pronoun")
"""Such a change is wrong so often that it is made only where the writer can be asked."""

_LONGEST_NAME = 100


class Refusal(CorlsError):
    def __init__(self, key: str, **values: str | Message) -> None:
        self.reason = message(f"writing.{key}", **values)
        super().__init__(self.reason.en)


class Change(NamedTuple):
    word: int
    fix: Fix
    """The word's own edit, and those of the words that agree with it."""
    doubt: Doubt | None


def renamed_word(sentence: Sentence, number: int) -> Reading:
    """The word that a rename at this place concerns."""
    reading = reading_at(sentence, number)
    if reading.tag.word_class not in INFLECTED:
        raise Refusal("not-inflected", word=sentence.words[number].token.form)
    return reading


class Renaming:
    def __init__(self, pipeline: Pipeline, sentence: Sentence, number: int, name: str) -> None:
        self._morphology, self._lexicon = pipeline.morphology, pipeline.lexicon
        self._old = renamed_word(sentence, number)
        self._origin = sentence.text, number
        self._is_auxiliary = is_auxiliary(sentence, number)
        self._particles = particles(sentence, number)
        self._is_adverb = is_small_word(sentence, number)
        self._link = sentence.link_at(number)
        if self._old != sentence.words[number].reading:
            self._link = Link(self._old.form)
        written = sentence.words[number].token.form
        self.stems = stems_of(self._lexicon, written, self._old, self._old.form)
        """A sentence without this needs no analysis."""
        self._new = self._term(" ".join(fold(name).split())[:_LONGEST_NAME])
        self.is_idle = str(self._new) == self._old.lemma
        """Whether the new word is the old one."""
        self.has_other_gender = gender_of(self._old.tag) != gender_of(self._new.lemmas[0].tag)

    def changes(self, sentence: Sentence) -> list[Change]:
        """Those of one sentence. Raises `Refusal` if the new word lacks a form that it needs."""
        found = []
        for at, word in enumerate(sentence.words):
            if word.token.kind != "word":
                continue
            is_whole = any(map(self._is_old, word.readings)) and self._is_old(
                reading_at(sentence, at)
            )
            if change := self._whole(sentence, at) if is_whole else self._compound(sentence, at):
                found.append(change)
        return found

    def pronouns(self, sentence: Sentence, before: Sentence | None) -> Iterator[Change]:
        """`den` and `dets`, where the word is the last thing of their gender to be named.

        `det` gets a change with no edits, as it mostly stands for no noun.
        """
        old, new = gender_of(self._old.tag), gender_of(self._new.lemmas[0].tag)
        if not old or not new or old == new:
            return
        is_last = False
        for one in filter(None, (before, sentence)):
            for at, word in enumerate(one.words):
                tag, form = word.reading.tag, low(one.words, at)
                if tag.word_class == "noun" and tag.number == "singular" and gender_of(tag) == old:
                    is_last = self._is_old(word.reading)
                elif is_last and one is sentence:
                    if form == ("dens" if old == COMMON else "dets"):
                        spellings = {at: "dets" if old == COMMON else "dens"}
                    elif form == "den" and old == COMMON and word.upos == "PRON":
                        spellings = in_gender(self._lexicon, one, at, new, tag)
                        spellings[at] = regendered(self._lexicon, word, new) or form
                    elif form == "det" and old != COMMON and word.upos == "PRON":
                        spellings = {}
                    else:
                        continue
                    yield Change(at, respell(one.words, spellings), "pronoun")

    def _term(self, name: str) -> Wording:
        """The new word, which may be typed with a capital or in another form than its base."""
        if not name:
            raise Refusal("no-name")
        word_class = self._old.tag.word_class
        if word_class == "verb":
            name = name.removeprefix("at ")
        readings = () if " " in name else self._morphology.readings(name)
        known = [r for r in readings if r.origin != "guess"]
        bases = [r.lemma for r in known if r.tag.word_class == word_class]
        # `løber` is a noun, and is not taken for a form of the verb when a noun is renamed.
        for text in (name, name.lower(), *bases):
            term = wording_of(self._morphology, text)
            lemmas = tuple(r for r in term.lemmas if r.tag.word_class == word_class)
            if lemmas and term.head == len(term.words) - 1:
                return term._replace(lemmas=lemmas)
        if " " in name:
            raise Refusal("phrase", word=name)
        if not known:
            raise Refusal("unknown", word=name)
        classes = (message(f"tags.{r.tag.word_class}") for r in (known[0], self._old))
        raise Refusal(
            "other-class", word=name, old=self._old.lemma, has=next(classes), wanted=next(classes)
        )

    def _is_old(self, reading: Reading) -> bool:
        old = self._old
        if reading.tag.word_class != old.tag.word_class:
            return False
        # A guess keeps the capital that its place gives it: `App'en`.
        is_guess = "guess" in (reading.origin, old.origin)
        return (
            reading.lemma.lower() == old.lemma.lower() if is_guess else reading.lemma == old.lemma
        )

    def _is_homograph(self, form: Form | None, rivals: Sequence[Form]) -> bool:
        """Whether it is another word of the same class: `et fyr` when `en fyr` is renamed."""
        own = self._link.form
        if not (form and own) or (form.lexeme.paired and form.lexeme.cor == own.lexeme.cor):
            return False
        genders = {form.tag.gender, own.tag.gender} - {None}
        if form.tag.word_class == "noun" and len(genders) > 1 and not form.tag.compounding:
            return True
        mine = {f.lexeme.cor for f in (own, *self._link.rivals)}
        return mine.isdisjoint(f.lexeme.cor for f in (form, *rivals))

    def _whole(self, sentence: Sentence, at: int) -> Change | None:
        word = sentence.words[at]
        doubt = self._doubt(sentence, at, sentence.link_at(at))
        if word.token.form.endswith("-"):
            text = as_first_part(self._lexicon, self._new.lemmas[0]).rstrip("-") + "-"
            return Change(at, respell(sentence.words, {at: text}), doubt or "compound")
        if word.token.form.startswith("-"):
            return self._put(sentence, at, self._after("-"), doubt or "compound")
        return self._put(sentence, at, self._new, doubt)

    def _doubt(self, sentence: Sentence, at: int, link: Link) -> Doubt | None:
        word = sentence.words[at]
        if word.reading.origin == "guess":
            return "form"
        if (sentence.text, at) == self._origin:
            return None
        if link.expression or is_in_idiom(sentence, at):
            return "expression"
        is_other_use = is_small_word(sentence, at) and not self._is_adverb
        if is_other_use or is_auxiliary(sentence, at) != self._is_auxiliary:
            return "use"
        if self._is_old(word.reading) and self._is_homograph(link.form, link.rivals):
            return "homograph"
        reread = sentence.analysis.rereadings.get(at)
        is_named = is_name_like(sentence.words, at) and word.token.form.istitle()
        if (reread and not self._is_old(reread)) or (is_named and self._old.lemma.islower()):
            return "reading"
        return "particle" if particles(sentence, at) - self._particles else None

    def _put(self, sentence: Sentence, at: int, new: Wording, doubt: Doubt | None) -> Change | None:
        tags, span = possible_tags(sentence, at), range(at, at + 1)
        fix, *others = (substitute_as(self._morphology, sentence, span, at, new, t) for t in tags)
        if fix is None:
            if doubt in UNLIKELY:
                return None
            written = sentence.words[at].token.form
            raise Refusal("no-form", word=str(self._new), old=written, sentence=sentence.text[:120])
        is_unclear = any(other and other != fix for other in others)
        if is_unclear or self._is_either(new, tags[0]) or self._changes_auxiliary(sentence, at):
            doubt = doubt or "form"
        return Change(at, fix, doubt)

    def _is_either(self, new: Wording, tag: Tag) -> bool:
        """`skat` has one plural as a treasure and another as a tax."""
        if not any(is_merged(self._lexicon, reading.form) for reading in new.lemmas):
            return False
        best, *others = (text for _, text in in_slot(self._lexicon, new.lemmas, tag))
        least = max(self._lexicon.frequency(best) - FAR_RARER, 0)
        return any(self._lexicon.frequency(t) > least for t in set(others) - {best, str(new)})

    def _changes_auxiliary(self, sentence: Sentence, at: int) -> bool:
        """`har løbet`, but `er kommet`."""
        tag, with_er = sentence.words[at].reading.tag, word_set("perfect-with-er")
        differ = (self._old.lemma in with_er) != (str(self._new) in with_er)
        return differ and tag.verb_form == "participle" and tag.tense == "past"

    def _compound(self, sentence: Sentence, at: int) -> Change | None:
        word, link = sentence.words[at], sentence.link_at(at)
        text = "".join(part.text + part.link for part in link.parts)
        if not text:
            return self._hyphenated(sentence, at)
        if text.lower() != word.token.form.lower().rstrip("-")[: len(text)]:
            return None
        pieces = list(self._pieces(link.parts))
        marks = [self._is_old_part(piece) for piece in pieces]
        if not any(marks):
            return None
        is_plain = word.reading.tag.word_class == self._old.tag.word_class == "noun"
        doubt: Doubt = "compound" if is_plain or not word.reading.form else "derived"
        last = pieces[-1]
        ending = self._new.words[-1] if marks[-1] else last.lemma
        start = ""
        for piece, is_old in reversed([*zip(pieces[:-1], marks, strict=False)]):
            own = piece.text + piece.link
            if is_old:
                own = as_first_part(self._lexicon, self._new.lemmas[0], start + ending)
                own = own.rstrip("-") + "-" if piece.link.endswith("-") else own
            start = own + start
        if len(self._new.words) > 1:
            return None
        if marks[-1] and not word.token.form.endswith("-"):
            return self._put(sentence, at, self._after(start), doubt)
        rest = word.token.form[len(text) - len(last.text + last.link) :]
        if marks[-1]:
            rest = as_first_part(self._lexicon, self._new.lemmas[0]).rstrip("-") + "-"
        spelling = match_case(word.token.form, start + rest)
        return Change(at, (replace(sentence.words, at, at + 1, spelling),), doubt)

    def _hyphenated(self, sentence: Sentence, at: int) -> Change | None:
        """`kunde-id`, whose last part the lexicon lacks."""
        first, hyphen, rest = sentence.words[at].token.form.partition("-")
        old = (self._old.lemma, as_first_part(self._lexicon, self._old))
        is_noun = self._old.tag.word_class == "noun" and len(self._new.words) == 1
        if not (rest and is_noun and first.lower() in old):
            return None
        new = as_first_part(self._lexicon, self._new.lemmas[0]).rstrip("-")
        text = match_case(first, new) + hyphen + rest
        return Change(at, (replace(sentence.words, at, at + 1, text),), "compound")

    def _pieces(self, parts: Sequence[Part]) -> Iterator[Part]:
        """A compound cut no finer than is needed to show the word."""
        for part in parts:
            inner = () if self._is_old_part(part) else self._morphology.compounds.split_part(part)
            pieces = list(self._pieces(inner))
            if any(map(self._is_old_part, pieces)):
                yield from (*pieces[:-1], pieces[-1]._replace(link=part.link))
            else:
                yield part

    def _is_old_part(self, part: Part) -> bool:
        if part.lemma != self._old.lemma:
            return False
        # A suffix is spelt as the word is, and has no id: `skab` in `venskab`.
        if part.form and self._link.form and self._link.form.id and not part.form.id:
            return False
        return part.form is None or part.form.tag.word_class == self._old.tag.word_class

    def _after(self, start: str) -> Wording:
        """The new word as the last part of a compound."""
        lemmas = tuple(
            r._replace(
                lemma=start + r.lemma,
                form=None,
                parts=(Part(start, "", start, None), Part(r.lemma, "", r.lemma, r.form, r.parts)),
            )
            for r in self._new.lemmas
        )
        return Wording((lemmas[0].lemma,), 0, lemmas)

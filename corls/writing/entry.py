"""What a short dictionary entry says about a word, for hover and for looking a word up."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from corls.common.messages import Language, Message, message
from corls.document.engine import Engine
from corls.document.identity import mended
from corls.lexicon.entries import Form
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import Tag, WordClass
from corls.linking.linker import Link
from corls.linking.lookup import LinkedReading, derivations, is_id, lookup
from corls.linking.notation import rival_ids
from corls.morphology.reading import Part, Reading
from corls.morphology.tables import Table, tables_of
from corls.pipeline.sentence import Pipeline, Sentence
from corls.syntax.functions import function_of
from corls.syntax.places import place_of
from corls.writing.meaning import Meaning, meaning_of


class Heading(NamedTuple):
    """Which word it is, and in which form."""

    lemma: str
    tag: Tag
    is_guess: bool
    link: Link


class Entry(NamedTuple):
    reading: Reading
    heading: Heading
    bracketings: tuple[str, ...]
    """Those of a compound that say more than its parts do, such as `hav + [vind + mølle]`."""
    rivals: tuple[Form, ...]
    """The homographs, of the word or of its parts, that could not be ruled out."""
    senses: tuple[str, ...]
    function: Message | None
    """In its sentence."""
    tables: tuple[Table, ...]
    """One for each homograph that it may be, if they inflect differently."""
    meaning: Meaning
    others: dict[str, tuple[Tag, ...]]
    """The other readings by lemma, with one tag for each word class."""


class Correction(NamedTuple):
    """What stands in place of a misspelt word's entry."""

    written: str
    text: str
    words: tuple[Heading, ...]
    """The words of the correction, as they read in the same sentence."""


def entry_at(engine: Engine, sentence: Sentence, number: int) -> Entry | Correction:
    """The entry for a word in its sentence."""
    word, link = sentence.words[number], sentence.link_at(number)
    if correction := _correction(engine, sentence, number, link):
        return correction
    heading = _heading(word.reading, link)
    return _entry(
        engine.pipeline, word.reading, link, word.readings, _function(sentence, number, heading)
    )


def entries_of(engine: Engine, word: str) -> list[Entry | Correction]:
    """An entry for each word that this may be a form of, else its likely correction, if any."""
    pipeline = engine.pipeline
    if is_id(word):
        return [*_entries_of_id(pipeline, word)]
    by_word: dict[object, list[LinkedReading]] = {}
    for found in lookup(pipeline.morphology, pipeline.linker, word):
        form = found.link.form
        key = (form and form.lexeme.cor) or (found.lemma, found.tag.word_class)
        by_word.setdefault(key, []).append(found)
    if not by_word:
        sentence = pipeline.analyse(word)
        correction = len(sentence.words) == 1 and _correction(engine, sentence, 0, Link())
        return [correction] if correction else []
    # Each homograph has an entry of its own here, so none is a rival.
    return [
        _entry(pipeline, first.reading, first.link._replace(rivals=()), [o.reading for o in others])
        for first, *others in by_word.values()
    ]


def tag_in_words(tag: Tag, language: Language) -> str:
    if tag.verb_form == "participle":
        verb: tuple[str | None, ...] = (f"{tag.tense}-participle",)
    else:
        verb = (tag.tense or tag.verb_form, tag.voice)
    degree = None if tag.degree == "positive" else tag.degree
    flags = [name for name in ("ordinal", "adverbial", "compounding") if getattr(tag, name)]
    names = (
        tag.word_class, *verb, degree, *flags,
        tag.gender, tag.number, tag.definiteness, tag.case,
    )  # fmt: skip
    return ", ".join(message(f"tags.{name}").text(language) for name in names if name)


def _entries_of_id(pipeline: Pipeline, id: str) -> list[Entry]:
    """An entry for each spelling of one slot, or for each paradigm of a lemma number."""
    found = lookup(pipeline.morphology, pipeline.linker, id)
    if len({each.tag for each in found}) > 1:
        firsts = {each.link.form.lexeme: each for each in reversed(found) if each.link.form}
        found = [*reversed(firsts.values())]
    return [_entry(pipeline, each.reading, each.link, ()) for each in found]


def _entry(
    pipeline: Pipeline,
    reading: Reading,
    link: Link,
    others: Iterable[Reading],
    function: Message | None = None,
) -> Entry:
    heading = _heading(reading, link)
    return Entry(
        reading,
        heading,
        _bracketings(pipeline, reading, link),
        _rivals(link),
        _senses(pipeline.lexicon, link.form),
        function,
        _tables(pipeline.lexicon, reading, link),
        meaning_of(pipeline.morphology, reading, link),
        _others(heading, others),
    )


def _function(sentence: Sentence, number: int, heading: Heading) -> Message | None:
    """None where the parser took the word, or its clause's verb, for what the entry does not."""
    analysis, tag = sentence.analysis, heading.tag
    if not (place := place_of(analysis, number)):
        return None
    finite, reread = place.clause.finite, analysis.rereadings.get(number)
    if finite is not None and sentence.words[finite].reading.tag.word_class != "verb":
        return None
    if reread and reread.tag.word_class != tag.word_class:
        return None
    is_verb = place.top.function == "verb" and number == place.phrase.head
    if is_verb and tag.word_class != "verb":
        return None
    if (tag.verb_form in ("finite", "imperative")) != (is_verb and place.top.field == "finite"):
        return None
    return function_of(analysis, number)


def _correction(engine: Engine, sentence: Sentence, number: int, link: Link) -> Correction | None:
    if not (right := mended(engine.pipeline, engine.correction, sentence, number, link)):
        return None
    words = tuple(_heading(*word) for word in right.words)
    return Correction(sentence.words[number].token.form, right.text, words)


def _heading(reading: Reading, link: Link) -> Heading:
    if form := link.form:
        return Heading(form.lexeme.lemma, form.tag, False, link)
    return Heading(reading.lemma, reading.tag, reading.origin == "guess", link)


def _bracketings(pipeline: Pipeline, reading: Reading, link: Link) -> tuple[str, ...]:
    if not link.parts or " " in reading.lemma:
        return ()
    proved = derivations(pipeline.morphology, reading, link)
    return tuple(dict.fromkeys(d.bracketing for d in proved if "[" in d.bracketing))


def _rivals(link: Link) -> tuple[Form, ...]:
    ids = rival_ids(link._replace(expression=None))
    forms = (*link.rivals, *_rivals_of(link.parts))
    return tuple(form for form in forms if form.id and form.id in ids)


def _rivals_of(parts: Sequence[Part]) -> Iterator[Form]:
    for part in parts:
        yield from part.rivals
        yield from _rivals_of(part.parts)


def _senses(lexicon: Lexicon, form: Form | None) -> tuple[str, ...]:
    senses = lexicon.senses(form.lexeme) if form and form.lexeme.cor else ()
    described = dict.fromkeys(
        ", ".join(filter(None, (sense.hypernym, *sense.related[:2])))
        or ", ".join(sense.types).lower()
        for sense in senses
    )
    return tuple(filter(None, described))


def _tables(lexicon: Lexicon, reading: Reading, link: Link) -> tuple[Table, ...]:
    """Only those with the form that is written: `skatter` are not treasures."""
    own = link.form or reading.form
    found: list[Table] = []
    for form in (own, *link.rivals):
        found += [t for t in tables_of(lexicon, reading._replace(form=form)) if t not in found]
    holding = [t for t in found if own and any(own.text in texts for texts in t.values())]
    return tuple(holding or found)


def _others(chosen: Heading, readings: Iterable[Reading]) -> dict[str, tuple[Tag, ...]]:
    by_lemma: dict[str, dict[WordClass, Tag]] = {}
    for reading in readings:
        lemma, tag = reading.lemma, reading.tag
        if reading.origin != "guess" and (lemma, tag) != (chosen.lemma, chosen.tag):
            by_lemma.setdefault(lemma, {}).setdefault(tag.word_class, tag)
    return {lemma: tuple(tags.values()) for lemma, tags in by_lemma.items()}

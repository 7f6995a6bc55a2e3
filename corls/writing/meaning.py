"""What a learner asks of a word: how it sounds, what it means, and where to read more."""

from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import quote

from corls.common.messages import Language, Message, message
from corls.lexicon.dictionary import Synonym, Usage, glosses, listed_sounds, synonyms
from corls.lexicon.sampa import ipa
from corls.lexicon.tags import WordClass
from corls.linking.linker import Link
from corls.morphology.pronunciation import Composer
from corls.morphology.reading import Reading
from corls.morphology.readings import Morphology
from corls.morphology.tables import homographs

_DDO = "https://ordnet.dk/ddo/ordbog?query="
_GLOSS_LETTERS = 45
_MOST_SYNONYMS = 3
_LIKELY = -1.0
"""The log odds from which a synonym that DanNet lacks is listed."""


class Meaning(NamedTuple):
    sounds: tuple[str, ...]
    """In IPA. There are several where homographs differ, and nothing tells which is meant."""
    is_composed: bool
    """Whether the sounds were made from those of the word's parts."""
    glosses: tuple[str, ...] = ()
    """In English."""
    synonyms: tuple[Synonym, ...] = ()
    is_shared: bool = False
    """Whether the glosses and synonyms may be those of a homograph in the same word class."""
    page: str | None = None
    """The address of the word in Den Danske Ordbog."""


def meaning_of(morphology: Morphology, reading: Reading, link: Link) -> Meaning:
    lexicon, form = morphology.lexicon, link.form
    composer = Composer(listed_sounds, morphology)
    listed = composer.listed(form) if form else []
    sounds = tuple(dict.fromkeys(map(ipa, listed or composer.compose(reading, link.parts))))
    if form is None or form.lexeme.provenance == "user":
        return Meaning(sounds, not listed)
    lemma, word_class = form.lexeme.lemma, form.tag.word_class
    return Meaning(
        sounds,
        not listed,
        tuple(glosses(lemma, word_class)),
        _sure_synonyms(lemma, word_class),
        bool(homographs(lexicon, form.lexeme)),
        None if word_class == "name" else _DDO + quote(lemma, safe=""),
    )


def _sure_synonyms(lemma: str, word_class: WordClass) -> tuple[Synonym, ...]:
    """Without a sentence to rank them in, the unlikely ones would only mislead."""
    found = (one for one in synonyms(lemma, word_class) if one.kinship or one.odds >= _LIKELY)
    return tuple(sorted(found, key=lambda one: bool(one.usage)))


def spoken(meaning: Meaning, language: Language) -> str:
    sounds = message("hover.or-sound").text(language).join(f"/{one}/" for one in meaning.sounds)
    is_rough = sounds and meaning.is_composed
    return message("hover.composed", sounds=sounds).text(language) if is_rough else sounds


def described(meaning: Meaning, language: Language) -> Iterator[str]:
    """A line of glosses for a reader of English, and one of synonyms."""
    shared = "shared-" * meaning.is_shared
    if meaning.glosses and language == "en":
        yield message(f"hover.{shared}glosses", words="; ".join(meaning.glosses)).text(language)
    if meaning.synonyms:
        words = ", ".join(marked(one.text, one.usage).text(language) for one in meaning.synonyms)
        yield message(f"hover.{shared}synonyms", words=words).text(language)


def abridged(meaning: Meaning) -> Meaning:
    """The first glosses, and a few synonyms that cannot mislead a learner."""
    first = list(meaning.glosses)
    while len(first) > 1 and sum(map(len, first)) > _GLOSS_LETTERS:
        first.pop()
    plain = [one for one in meaning.synonyms if one.kinship == "main" and not one.usage]
    few = () if meaning.is_shared else tuple(plain[:_MOST_SYNONYMS])
    return meaning._replace(glosses=tuple(first), synonyms=few)


def marked(text: str, usage: Usage) -> Message:
    """A synonym with its note, if it has one: `karet (slang)`."""
    if not usage:
        return Message(text, text)
    return message("writing.marked", word=text, usage=message(f"writing.{usage}"))

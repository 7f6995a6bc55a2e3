"""The writer's own words as lexemes, with a genitive, compounds, and a model's inflection."""

import os
from collections.abc import Iterable
from pathlib import Path

from corls.common.errors import CorlsError
from corls.common.messages import Message, message
from corls.lexicon.entries import Form, Joint, Lexeme
from corls.lexicon.index import Lexicon, OwnWords
from corls.lexicon.paradigms import change
from corls.lexicon.regular import VOWELS
from corls.lexicon.tags import TAGS, Tag
from corls.lexicon.word_lists import ListedWord, read_list

_MODEL_CLASSES = ("noun", "adjective", "verb", "name")
_MOST_PROBLEMS = 5


def with_own_words(lexicon: Lexicon, paths: Iterable[Path]) -> tuple[Lexicon, list[Message]]:
    """The lexicon with the words of these lists, in place of any own words that it had."""
    if lexicon.own != OwnWords():
        lexicon = Lexicon(lexicon.path)
    own = OwnWords()
    problems: list[Message] = []
    seen: set[str] = set()
    for path in dict.fromkeys(paths):
        entries, faults = read_list(path)
        if not os.path.exists(path):
            faults.append(message("words.missing", path=str(path)))
        for entry in entries:
            if str(entry) in seen:
                continue
            seen.add(str(entry))
            paradigm = _like_model(lexicon, entry, -len(seen))
            # In a Hunspell dictionary, what follows the slash may be affix flags.
            if entry.model and not paradigm and path.suffix != ".dic":
                # The line is not quoted, since a repository can name any file as a word list.
                faults.append(message("words.bad-model", path=str(path), line=entry.line))
            if lexicon.forms(entry.word):
                own.vouched.add(entry.word)
            elif not paradigm:
                paradigm = _uninflected(entry.word, -len(seen))
                own.regular[entry.word] = paradigm[0].lexeme
            own.forms += paradigm
            own.joints += _joints(paradigm[0]) if paradigm else ()
        problems += faults[:_MOST_PROBLEMS]
        if len(faults) > _MOST_PROBLEMS:
            more = len(faults) - _MOST_PROBLEMS
            problems.append(message("words.more", path=str(path), count=more))
    return (Lexicon(lexicon.path, own) if seen else lexicon), problems


def check_model(lexicon: Lexicon, entry: ListedWord) -> None:
    """Refuse an entry whose model is unknown, or inflects in a way that the word cannot."""
    if entry.model and not _like_model(lexicon, entry, -1):
        raise CorlsError(
            f"{entry.word} cannot inflect like {entry.model}: "
            "the model must be a known word in its base form, and end like the word"
        )


def genitive(word: str) -> str:
    if word[-1] in "sxzSXZ":
        return word + "'"
    return word + ("'s" if word[-1].isupper() or word[-1].isdigit() else "s")


def _uninflected(word: str, key: int) -> list[Form]:
    """A name, or a noun of no particular gender, so that either article agrees with it."""
    name = "fork" if word.endswith(".") else "sb.sg.ubest" if word.islower() else "prop"
    lexeme = Lexeme(key, word, TAGS[name].word_class, provenance="user")
    return [Form(word, TAGS[name], lexeme), Form(genitive(word), TAGS[f"{name}.gen"], lexeme)]


def _like_model(lexicon: Lexicon, entry: ListedWord, key: int) -> list[Form]:
    """The word's forms, base form first; none if there is no model or it does not fit."""
    models = [
        form.lexeme
        for form in (lexicon.forms(entry.model) if entry.model else ())
        if form.lexeme.lemma == entry.model and form.lexeme.word_class in _MODEL_CLASSES
    ]
    for model in dict.fromkeys(models):
        lexeme = Lexeme(key, entry.word, model.word_class, provenance="user")
        slots: dict[tuple[str, Tag], None] = {}
        for form in lexicon.paradigm(model):
            if form.tag.case == "genitive" or form.tag.compounding or not form.suggestible:
                continue
            text = _by_analogy(entry.word, model.lemma, form.text)
            if text is None:
                break
            slots[text, form.tag] = None
            if possessive := TAGS.get(f"{form.tag.name}.gen"):
                slots[genitive(text), possessive] = None
        else:
            ordered = sorted(slots, key=lambda slot: slot[0] != entry.word)
            return [Form(text, tag, lexeme) for text, tag in ordered]
    return []


def _by_analogy(word: str, model: str, inflected: str) -> str | None:
    """`word` changed as `model` is to `inflected`. A doubled consonant is the word's own."""
    cut, ending = change(model, inflected)
    if cut >= min(len(word), len(model)):
        return None
    kept, removed = model[: len(model) - cut], model[len(model) - cut :]
    stem = word[: len(word) - cut]
    if kept[-1] not in VOWELS:
        if removed[:1] == kept[-1]:
            removed = stem[-1] + removed[1:]
        elif ending[:1] == kept[-1] and ending[1:2] == "e":
            ending = stem[-1] + ending[1:]
    return stem + ending if word.endswith(removed) else None


def _joints(base: Form) -> list[Joint]:
    """A list cannot say which linking letter a word takes, so a noun takes the usual ones."""
    word = base.lexeme.lemma
    is_noun = base.tag.word_class in ("noun", "name")
    links = ("", "s") if is_noun and not word.endswith("s") else ("",)
    spellings = dict.fromkeys((word, word.lower()))
    return [Joint(text, link, base, 1) for text in spellings for link in links]

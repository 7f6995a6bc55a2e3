"""`corls lookup`: the readings of words. It starts fast, so it imports no tagger or parser."""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path

from corls.cli.terminal import Progress, complain, printable, terminal_locale
from corls.common.messages import Language, message
from corls.lexicon.own_words import with_own_words
from corls.lexicon.store import open_lexicon
from corls.linking.linker import Linker
from corls.linking.lookup import LinkedReading, is_id, lookup
from corls.linking.notation import part_id, rival_ids
from corls.morphology.readings import Morphology
from corls.pipeline.workspace import own_word_lists
from corls.settings import load_settings
from corls.workspace.root import workspace_root
from corls.writing.meaning import described, meaning_of, spoken


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="+", metavar="WORD", help="a word, expression or COR id")
    parser.add_argument("--format", choices=("text", "json"), default="text")


def run(arguments: argparse.Namespace) -> int:
    settings, problems = load_settings(workspace_root(Path()))
    language = settings.message_language(terminal_locale())
    with Progress("Building the index") as progress:
        lexicon = open_lexicon(progress.show)
    lexicon, list_problems = with_own_words(lexicon, own_word_lists(settings))
    for problem in (*problems, *list_problems):
        complain(problem.text(language))
    morphology = Morphology(lexicon)
    linker = Linker(morphology)
    found = [(word, lookup(morphology, linker, word)) for word in arguments.words]
    if arguments.format == "json":
        words = [{"word": w, "readings": [e.as_json() for e in entries]} for w, entries in found]
        print(json.dumps(words, ensure_ascii=False, indent=2))
    else:
        for word, entries in found:
            lines = (*_lines(word, entries, language), *_meanings(morphology, entries, language))
            for line in lines:
                print(printable(line))
    return 0


def _lines(word: str, entries: list[LinkedReading], language: Language) -> Iterator[str]:
    yield word
    if not entries:
        yield f"  {message('lookup.unknown').text(language)}"
    outside = message("lookup.outside").text(language)
    id_width = max((len(entry.id or outside) for entry in entries), default=0)
    lemma_width = max((len(entry.lemma) for entry in entries), default=0)
    for entry in entries:
        line = f"  {entry.id or outside:{id_width}}  {entry.lemma:{lemma_width}}  {entry.tag.name}"
        if is_id(word):
            line += f"  {entry.form}"
        if entry.link.form and entry.link.form.lexeme.gloss:
            line += f"  ({entry.link.form.lexeme.gloss})"
        yield line
        if entry.link.parts:
            parts = (
                f"{part.text}{'·' + part.link if part.link.isalpha() else ''} {part_id(part)}"
                for part in entry.link.parts
            )
            line = f"      {' + '.join(parts)}"
            if not entry.id and (rivals := rival_ids(entry.link)):
                line += f"  ({message('lookup.doubt', ids=', '.join(rivals)).text(language)})"
            yield line
        for segments, bracketing, category, term in entry.derivations:
            if "][" in segments:
                yield f"      {bracketing or segments}  ⇒ {category}  {term}"


def _meanings(
    morphology: Morphology, entries: list[LinkedReading], language: Language
) -> Iterator[str]:
    """What is known of each lemma and word class, from the first of its readings."""
    firsts: dict[tuple[str, str], LinkedReading] = {}
    for entry in entries:
        firsts.setdefault((entry.lemma, entry.tag.word_class), entry)
    for (lemma, word_class), entry in firsts.items():
        meaning = meaning_of(morphology, entry.reading, entry.link)
        if facts := "  ".join(filter(None, (spoken(meaning, language), meaning.page))):
            yield f"  {lemma} ({message(f'tags.{word_class}').text(language)})  {facts}"
        for line in described(meaning, language):
            yield f"      {line}"

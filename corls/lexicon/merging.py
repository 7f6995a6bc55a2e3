"""One lexicon from two: the register wins, and the embedded words fill its gaps."""

from collections.abc import Iterable, Iterator

from corls.lexicon.entries import Lexeme, Sense
from corls.lexicon.paradigms import Slot, slot_order
from corls.lexicon.records import Record, Stem
from corls.lexicon.register_files import Register
from corls.lexicon.tags import WordClass

_Key = tuple[str, WordClass]

# With this many headwords the file is a whole release, so a number that it lacks has been retired.
_WHOLE_RELEASE = 50_000


def merge(embedded: Iterable[Record], register: Register) -> list[Record]:
    by_lemma: dict[_Key, list[_Key]] = {}
    for key, (lexeme, _) in register.lexemes.items():
        by_lemma.setdefault((lexeme.lemma, lexeme.word_class), []).append(key)
    numbers = {cor for cor, _ in register.lexemes if "EXT" not in cor}
    twins: dict[_Key, list[Record]] = {}
    records = []
    for record in embedded:
        lexeme = record.lexeme
        if lexeme.cor and lexeme.cor not in numbers and len(numbers) >= _WHOLE_RELEASE:
            lexeme = lexeme._replace(cor=None, paired=True)
        if lexeme.cor:
            keys = [key for key in [(lexeme.cor, lexeme.word_class)] if key in register.lexemes]
        else:
            keys = by_lemma.get((lexeme.lemma, lexeme.word_class), [])
        for twin_key in keys:
            twins.setdefault(twin_key, []).append(record)
        if not keys:
            records.append(record._replace(lexeme=lexeme))
    official = [
        _official(lexeme, slots, twins.get(key, []))
        for key, (lexeme, slots) in register.lexemes.items()
    ]
    return list(_with_senses(official + records, register.senses))


def _official(lexeme: Lexeme, slots: list[Slot], twins: list[Record]) -> Record:
    """The register's lexeme, with what only its embedded twins know."""
    stems = {stem.text: stem for twin in twins for stem in twin.stems}
    for slot in slots:
        if slot.tag.compounding or slot.tag.word_class == "prefix":
            text = slot.spell(lexeme.lemma).removesuffix("-")
            stems.setdefault(text, Stem(text, _link(lexeme.lemma, text), 1))
    alike = [twin for twin in twins if twin.lexeme.lemma == lexeme.lemma]
    uncoded = [slot for twin in alike for slot in twin.slots if not slot.tag.code]
    final = lexeme.word_class in ("noun", "verb", "adjective")
    lexeme = lexeme._replace(final=final)
    if twins:
        known = twins[0].lexeme
        lexeme = lexeme._replace(final=known.final, centrality=known.centrality, types=known.types)
    ordered = sorted(dict.fromkeys(slots + uncoded), key=slot_order)
    return Record(lexeme, tuple(ordered), tuple(stem for stem in stems.values() if stem.text))


def _link(lemma: str, stem: str) -> str:
    return stem[-1] if stem.endswith(("s", "e")) and not lemma.startswith(stem) else ""


def _with_senses(records: list[Record], senses: list[tuple[str, Sense]]) -> Iterator[Record]:
    by_number: dict[str, list[Sense]] = {}
    for cor, sense in senses:
        by_number.setdefault(cor, []).append(sense)
    for record in records:
        if found := by_number.get(record.lexeme.cor or ""):
            lexeme = record.lexeme._replace(
                centrality=max(sense.centrality for sense in found),
                types=tuple(sorted({kind for sense in found for kind in sense.types})),
            )
            yield record._replace(lexeme=lexeme)
        else:
            yield record

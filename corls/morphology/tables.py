"""A word's forms as a dictionary shows them, with a table for each homograph."""

from corls.lexicon.entries import Form, Lexeme
from corls.lexicon.index import Lexicon
from corls.morphology.generation import inflections
from corls.morphology.reading import Reading

Table = dict[str, tuple[str, ...]]
"""The forms by the name of their column, such as `plural-definite`."""

# The columns of the inflection table, each with the endings of the tag names that fill it.
_COLUMNS: dict[str, dict[str, tuple[str, ...]]] = {
    "noun": {
        "singular": ("sg.ubest",),
        "singular-definite": ("sg.best",),
        "plural": ("pl.ubest",),
        "plural-definite": ("pl.best",),
    },
    "verb": {
        "infinitive": ("inf.akt", "inf.pass"),
        "present": ("præs.akt", "præs.pass"),
        "past": ("præt.akt", "præt.pass"),
        "participle": ("perf.part",),
        "imperative": ("imp",),
    },
    "adjective": {
        "common": ("ubest.fk",),
        "neuter": ("ubest.itk",),
        "plural": ("adj.pl",),
        "comparative": ("adj.kompar",),
        "superlative": ("superl.sg.ubest",),
    },
    "pronoun": {
        "nominative": ("nom",),
        "oblique": ("obl",),
        "common": ("sg.fk",),
        "neuter": ("sg.itk",),
        "plural": ("pl",),
        "genitive": ("gen",),
    },
}
# Homographs that the lexicon holds as one paradigm differ in one of these.
_TELLING = ("plural", "past")


def tables_of(lexicon: Lexicon, reading: Reading) -> list[Table]:
    """Several where one paradigm serves homographs: `skatte` are treasures, `skatter` taxes."""
    forms = inflections(lexicon, reading)
    table: Table = {}
    for name, endings in _COLUMNS.get(reading.tag.word_class, {}).items():
        for ending in endings:
            if texts := dict.fromkeys(text for tag, text in forms if tag.name.endswith(ending)):
                table[name] = tuple(texts)
                break
    if len(table) < 2:
        return []
    keys = next((table[name] for name in _TELLING if name in table), ())
    if len(keys) < 2 or not is_merged(lexicon, reading.form):
        return [table]
    return [{name: _going_with(key, keys, texts) for name, texts in table.items()} for key in keys]


def homographs(lexicon: Lexicon, lexeme: Lexeme) -> set[Lexeme]:
    """The other words with its lemma and class."""
    alike = (form.lexeme for form in lexicon.forms(lexeme.lemma) if form.lexeme != lexeme)
    return {x for x in alike if (x.lemma, x.word_class) == (lexeme.lemma, lexeme.word_class)}


def is_merged(lexicon: Lexicon, form: Form | None) -> bool:
    """Whether a homograph has the very same forms, so that two in a slot may be one for each."""

    def spellings(lexeme: Lexeme) -> set[str]:
        return {one.text for one in lexicon.paradigm(lexeme)}

    if form is None:
        return False
    return any(spellings(x) == spellings(form.lexeme) for x in homographs(lexicon, form.lexeme))


def _going_with(key: str, keys: tuple[str, ...], texts: tuple[str, ...]) -> tuple[str, ...]:
    """The forms of a column that are more like one key than the others; all, if none is."""

    def nearest(text: str) -> str:
        def likeness(other: str) -> tuple[int, int]:
            return sum(text.startswith(other[: end + 1]) for end in range(len(other))), -len(other)

        return max(keys, key=likeness)

    return tuple(text for text in texts if nearest(text) == key) or texts

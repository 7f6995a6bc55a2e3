"""A word as a short dictionary entry, for hover and for looking a word up."""

from collections.abc import Iterable, Sequence

from corls.checks.spelling.suggest import likely_correction
from corls.common.messages import Language, message
from corls.lexicon.entries import Form
from corls.lexicon.tags import Tag
from corls.linking.linker import Link
from corls.linking.lookup import LinkedReading, derivations, lookup
from corls.linking.notation import OUTSIDE, rival_ids
from corls.morphology.generation import inflections
from corls.morphology.reading import Part, Reading
from corls.pipeline.sentence import Pipeline, Sentence
from corls.server.markup import PlainText
from corls.syntax.functions import function_of

_MOST_OTHERS = 4
_MOST_SENSES = 3
_LONGEST_WORD = 60
# Square brackets need escapes in Markdown, and Neovim shows those.
_ROUND = str.maketrans("[]", "()")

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


class EntryWriter:
    def __init__(self, pipeline: Pipeline, language: Language, markup: PlainText) -> None:
        self._pipeline = pipeline
        self._language = language
        self._markup = markup

    def word(self, sentence: Sentence, number: int) -> str:
        """The entry for a word in its sentence."""
        word, link = sentence.words[number], sentence.link_at(number)
        if not (link.form or link.expression) and (entry := self._correction(sentence, number)):
            return entry
        role = ""
        if function := function_of(sentence.analysis, number):
            role = self._say("function", function=function.text(self._language))
        return self._entry(word.reading, link, word.readings, role)

    def lookup(self, word: str) -> str:
        """An entry for each word that this may be a form of, else for its likely correction."""
        pipeline = self._pipeline
        by_word: dict[object, list[LinkedReading]] = {}
        for entry in lookup(pipeline.morphology, pipeline.linker, word):
            form = entry.link.form
            key = (form and form.lexeme.cor) or (entry.lemma, entry.tag.word_class)
            by_word.setdefault(key, []).append(entry)
        if not by_word:
            sentence = pipeline.analyse(word)
            if len(sentence.words) == 1 and (entry_text := self._correction(sentence, 0)):
                return entry_text
            return self._say("not-found", word=self._markup.strong(_short(word)))
        return self._markup.entries(
            self._entry(
                first.reading,
                # Each homograph has an entry of its own here.
                first.link._replace(rivals=()),
                [entry.reading for entry in others],
            )
            for first, *others in by_word.values()
        )

    def _entry(
        self, reading: Reading, link: Link, others: Iterable[Reading], role: str = ""
    ) -> str:
        markup = self._markup
        facts = (
            self._heading(reading, link.form),
            self._id(link),
            self._parts(link.parts),
            self._bracketing(reading, link),
            self._doubt(link),
            self._expression(link.expression),
            self._senses(link.form),
            role,
        )
        table = self._table(reading._replace(form=link.form or reading.form))
        return markup.sections((markup.lines(facts), table, self._others(reading, others)))

    def _correction(self, sentence: Sentence, number: int) -> str:
        """For a misspelt word, the id that its correction has in the same sentence."""
        correction = likely_correction(self._pipeline, sentence.words, number)
        if correction is None:
            return ""
        token = sentence.words[number].token
        text = sentence.text[: token.start] + correction + sentence.text[token.end :]
        mended = self._pipeline.analyse(text)
        end = token.start + len(correction)
        lines = [
            self._markup.lines(
                (
                    self._heading(word.reading, link.form),
                    self._id(link),
                    "" if link.form and link.form.id else self._parts(link.parts),
                )
            )
            for word, link in zip(mended.words, mended.links, strict=True)
            if token.start <= word.token.start < end and word.reading.origin != "guess"
        ]
        note = self._say(
            "misspelt",
            word=self._markup.emphasis(_short(token.form)),
            correction=self._markup.strong(correction),
        )
        return self._markup.lines((note, *lines)) if lines else ""

    def _heading(self, reading: Reading, form: Form | None) -> str:
        lemma, tag = (form.lexeme.lemma, form.tag) if form else (reading.lemma, reading.tag)
        words = self._tag(tag)
        if reading.origin == "guess" and form is None:
            words = self._say("guessed", tag=self._term(tag.word_class))
        return f"{self._markup.strong(_short(lemma))} · {words}"

    def _id(self, link: Link) -> str:
        form = link.form
        if form and form.id:
            return f"{self._markup.id(form.id)} {self._gloss(form)}".rstrip()
        if form and form.lexeme.provenance == "user":
            return self._say("own-word")
        return "" if link.parts or link.expression else self._say("no-id")

    def _gloss(self, form: Form) -> str:
        return self._markup.emphasis(form.lexeme.gloss) if form.lexeme.gloss.strip() else ""

    def _parts(self, parts: Sequence[Part]) -> str:
        pieces = []
        for part in parts:
            lemma = self._markup.text(_short(part.lemma))
            if part.form and part.form.id:
                pieces.append(f"{lemma} {self._markup.id(part.form.id)}" + "?" * bool(part.rivals))
            elif part.parts:
                pieces.append(f"({self._parts(part.parts)})")
            else:
                pieces.append(f"{lemma} {self._markup.id(OUTSIDE)}")
            if part.link.isalpha():
                pieces.append(f"-{self._markup.text(part.link)}-")
        return " + ".join(pieces)

    def _bracketing(self, reading: Reading, link: Link) -> str:
        """Only where it says more than the parts do: when one of them has parts itself."""
        if not link.parts or " " in reading.lemma:
            return ""
        proved = derivations(self._pipeline.morphology, reading, link)
        nested = dict.fromkeys(d.bracketing for d in proved if "[" in d.bracketing)
        shown = [self._markup.text(bracketing.translate(_ROUND)) for bracketing in nested]
        return self._say("bracketing", bracketing=self._say("or").join(shown[:2])) if shown else ""

    def _doubt(self, link: Link) -> str:
        ids = rival_ids(link._replace(expression=None))
        rivals = (*link.rivals, *_rivals_of(link.parts))
        named = dict.fromkeys(
            f"{self._markup.text(form.lexeme.lemma)} {self._markup.id(form.id)} {self._gloss(form)}"
            for form in rivals
            if form.id and form.id in ids
        )
        return self._say("doubt", rivals=", ".join(map(str.rstrip, named))) if named else ""

    def _expression(self, form: Form | None) -> str:
        if form is None:
            return ""
        id = self._markup.id(form.id) if form.id else ""
        return self._say("expression", text=self._markup.strong(form.lexeme.lemma), id=id).rstrip()

    def _senses(self, form: Form | None) -> str:
        senses = self._pipeline.lexicon.senses(form.lexeme) if form and form.lexeme.cor else ()
        described = dict.fromkeys(
            ", ".join(filter(None, (sense.hypernym, *sense.related[:2])))
            or ", ".join(sense.types).lower()
            for sense in senses
        )
        shown = [self._markup.text(text) for text in described if text]
        return self._say("senses", senses=_listed(shown, _MOST_SENSES)) if shown else ""

    def _table(self, reading: Reading) -> str:
        forms = inflections(self._pipeline.lexicon, reading)
        headings, cells = [], []
        for name, endings in _COLUMNS.get(reading.tag.word_class, {}).items():
            for ending in endings:
                if texts := dict.fromkeys(t for tag, t in forms if tag.name.endswith(ending)):
                    headings.append(self._term(name))
                    cells.append(self._markup.text(", ".join(map(_short, texts))))
                    break
        return self._markup.table(headings, cells) if len(cells) > 1 else ""

    def _others(self, chosen: Reading, readings: Iterable[Reading]) -> str:
        """One line: for each other word its class, for the same word its inflection."""
        by_lemma: dict[str, dict[str, str]] = {}
        for reading in readings:
            lemma, tag = reading.lemma, reading.tag
            if reading.origin == "guess" or (lemma, tag) == (chosen.lemma, chosen.tag):
                continue
            same = lemma == chosen.lemma and tag.word_class == chosen.tag.word_class
            words = self._tag(tag) if same else self._term(tag.word_class)
            by_lemma.setdefault(lemma, {}).setdefault(tag.word_class, words)
        others = [
            f"{self._markup.text(_short(lemma))} ({' / '.join(kinds.values())})"
            for lemma, kinds in by_lemma.items()
        ]
        return self._say("others", readings=_listed(others, _MOST_OTHERS)) if others else ""

    def _tag(self, tag: Tag) -> str:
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
        return ", ".join(self._term(name) for name in names if name)

    def _term(self, name: str) -> str:
        return message(f"tags.{name}").text(self._language)

    def _say(self, entry: str, **values: str) -> str:
        return message(f"hover.{entry}", **values).text(self._language)


def _rivals_of(parts: Sequence[Part]) -> list[Form]:
    return [form for part in parts for form in (*part.rivals, *_rivals_of(part.parts))]


def _listed(items: Sequence[str], most: int) -> str:
    return "; ".join([*items[:most], *"…" * (len(items) > most)])


def _short(word: str) -> str:
    return word if len(word) <= _LONGEST_WORD else f"{word[:_LONGEST_WORD]}…"

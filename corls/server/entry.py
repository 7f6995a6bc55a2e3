"""A word's entry as the text that an editor shows."""

from collections.abc import Sequence

from corls.common.messages import Language, message
from corls.lexicon.entries import Form
from corls.linking.linker import Link
from corls.linking.lookup import is_id
from corls.linking.notation import OUTSIDE
from corls.morphology.reading import Part
from corls.morphology.tables import Table
from corls.server.markup import PlainText
from corls.writing.entry import Correction, Entry, Heading, tag_in_words
from corls.writing.meaning import Meaning, abridged, described, spoken

_MOST_OTHERS = 4
_MOST_SENSES = 3
_LONGEST_WORD = 60
# Square brackets need escapes in Markdown, and Neovim shows those.
_ROUND = str.maketrans("[]", "()")


class EntryWriter:
    def __init__(self, language: Language, markup: PlainText) -> None:
        self._language = language
        self._markup = markup

    def write(self, entry: Entry | Correction) -> str:
        """In a few lines, for a hover."""
        return self._write(entry, in_full=False)

    def write_all(self, word: str, entries: Sequence[Entry | Correction]) -> str:
        """The entries that looking a word up gave, in full."""
        if not entries:
            return self._say("not-found", word=self._markup.strong(_short(word)))
        return self._markup.entries(
            self._form(entry) * is_id(word) + self._write(entry, in_full=True) for entry in entries
        )

    def _form(self, entry: Entry | Correction) -> str:
        """What goes before the heading where an id was looked up, and not a form."""
        form = entry.heading.link.form if isinstance(entry, Entry) else None
        is_inflected = form and form.text != form.lexeme.lemma
        return f"{self._markup.strong(form.text)} ← " if form and is_inflected else ""

    def _write(self, entry: Entry | Correction, *, in_full: bool) -> str:
        if isinstance(entry, Correction):
            return self._correction(entry)
        markup, link, function = self._markup, entry.heading.link, entry.function
        meaning = entry.meaning
        names = [self._id(link), self._parts(link.parts)]
        # The sound stands after the first id, and so takes no line of its own.
        first = 0 if names[0] else 1
        names[first] = _in_a_row(names[first], spoken(meaning, self._language))
        if in_full:
            about = self._meaning(meaning, "Den Danske Ordbog")
        else:
            about = [_in_a_row(*self._meaning(abridged(meaning), "DDO"))]
        facts = (
            self._heading(entry.heading),
            *names,
            self._bracketing(entry.bracketings),
            self._doubt(entry.rivals),
            self._expression(link.expression),
            self._senses(entry.senses),
            self._say("function", function=function.text(self._language)) if function else "",
            *about,
        )
        tables = map(self._table, entry.tables)
        return markup.sections((markup.lines(facts), *tables, self._others(entry)))

    def _correction(self, correction: Correction) -> str:
        lines = [
            self._say(
                "misspelt",
                word=self._markup.emphasis(_short(correction.written)),
                correction=self._markup.strong(correction.text),
            )
        ]
        for heading in correction.words:
            link = heading.link
            lines += self._heading(heading), self._id(link)
            if not (link.form and link.form.id):
                lines.append(self._parts(link.parts))
        return self._markup.lines(lines)

    def _heading(self, heading: Heading) -> str:
        words = tag_in_words(heading.tag, self._language)
        if heading.is_guess:
            words = self._say("guessed", tag=self._term(heading.tag.word_class))
        return f"{self._markup.strong(_short(heading.lemma))} · {words}"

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

    def _bracketing(self, bracketings: Sequence[str]) -> str:
        shown = [self._markup.text(bracketing.translate(_ROUND)) for bracketing in bracketings]
        return self._say("bracketing", bracketing=self._say("or").join(shown[:2])) if shown else ""

    def _doubt(self, rivals: Sequence[Form]) -> str:
        named = dict.fromkeys(
            f"{self._markup.text(form.lexeme.lemma)} {self._markup.id(form.id)} {self._gloss(form)}"
            for form in rivals
            if form.id
        )
        return self._say("doubt", rivals=", ".join(map(str.rstrip, named))) if named else ""

    def _expression(self, form: Form | None) -> str:
        if form is None:
            return ""
        id = self._markup.id(form.id) if form.id else ""
        return self._say("expression", text=self._markup.strong(form.lexeme.lemma), id=id).rstrip()

    def _senses(self, senses: Sequence[str]) -> str:
        shown = [self._markup.text(sense) for sense in senses]
        return self._say("senses", senses=_listed(shown, _MOST_SENSES)) if shown else ""

    def _meaning(self, meaning: Meaning, dictionary: str) -> list[str]:
        lines = [self._markup.text(line) for line in described(meaning, self._language)]
        return [*lines, self._markup.link(dictionary, meaning.page) if meaning.page else ""]

    def _table(self, table: Table) -> str:
        cells = [self._markup.text(", ".join(map(_short, forms))) for forms in table.values()]
        return self._markup.table([self._term(name) for name in table], cells)

    def _others(self, entry: Entry) -> str:
        """One line: for each other word its class, for the same word its inflection."""
        own = entry.heading.lemma, entry.heading.tag.word_class
        others = []
        for lemma, tags in entry.others.items():
            kinds = (
                tag_in_words(tag, self._language)
                if (lemma, tag.word_class) == own
                else self._term(tag.word_class)
                for tag in tags
            )
            others.append(f"{self._markup.text(_short(lemma))} ({' / '.join(kinds)})")
        return self._say("others", readings=_listed(others, _MOST_OTHERS)) if others else ""

    def _term(self, name: str) -> str:
        return message(f"tags.{name}").text(self._language)

    def _say(self, entry: str, **values: str) -> str:
        return message(f"hover.{entry}", **values).text(self._language)


def _in_a_row(*pieces: str) -> str:
    return " · ".join(filter(None, pieces))


def _listed(items: Sequence[str], most: int) -> str:
    return "; ".join([*items[:most], *"…" * (len(items) > most)])


def _short(word: str) -> str:
    return word if len(word) <= _LONGEST_WORD else f"{word[:_LONGEST_WORD]}…"

"""A word's entry as the data that the page shows."""

from collections.abc import Iterator, Sequence

from corls.common.messages import Language, message
from corls.linking.notation import part_id
from corls.morphology.reading import Part
from corls.writing.entry import Correction, Entry, Heading, tag_in_words
from corls.writing.meaning import abridged, described, spoken


def entry_data(entry: Entry | Correction, language: Language) -> dict[str, object]:
    def say(key: str, **values: str) -> str:
        return message(key, **values).text(language)

    if isinstance(entry, Correction):
        note = say("hover.misspelt", word=f"»{entry.written}«", correction=entry.text)
        headings = [_heading(heading, language) for heading in entry.words]
        return {"headings": headings, "sounds": "", "tables": [], "notes": [note]}
    rivals = ", ".join(f"{form.lexeme.lemma} {form.id}" for form in entry.rivals)
    notes = [
        say("hover.function", function=entry.function.text(language)) if entry.function else "",
        *described(abridged(entry.meaning), language),
        say("hover.doubt", rivals=rivals) if rivals else "",
    ]
    return {
        "headings": [_heading(entry.heading, language)],
        "sounds": spoken(entry.meaning, language),
        "tables": [
            [[say(f"tags.{column}"), ", ".join(forms)] for column, forms in table.items()]
            for table in entry.tables
        ],
        "notes": list(filter(None, notes)),
    }


def _heading(heading: Heading, language: Language) -> dict[str, object]:
    form, tag = heading.link.form, tag_in_words(heading.tag, language)
    if heading.is_guess:
        word_class = message(f"tags.{heading.tag.word_class}")
        tag = message("hover.guessed", tag=word_class).text(language)
    return {
        "lemma": heading.lemma,
        "tag": tag,
        "id": (form and form.id) or None,
        "parts": [
            {"lemma": part.lemma, "id": part_id(part), "link": part.link * part.link.isalpha()}
            for part in _named(heading.link.parts)
        ],
    }


def _named(parts: Sequence[Part]) -> Iterator[Part]:
    """A part that is not in COR gives way to its own parts."""
    for part in parts:
        if part.parts and not (part.form and part.form.id):
            *first, last = _named(part.parts)
            yield from (*first, last._replace(link=part.link))
        else:
            yield part

"""The ways to write a link: CoNLL-U's MISC, Bick's `tags` and `ids`, and JSON."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from corls.lexicon.entries import Form
from corls.lexicon.tags import Tag
from corls.linking.linker import Link
from corls.morphology.reading import Part

OUTSIDE = "COR.0"
"""The id of a part that COR does not have."""

MISC_KEYS = ("COR", "CORParts", "CORRivals")

_CLASS_NAMES = {
    "noun": "N", "verb": "V", "adjective": "ADJ", "adverb": "ADV", "name": "PROP",
    "numeral": "NUM", "pronoun": "PRON", "article": "ART", "preposition": "PRP",
    "conjunction": "K", "interjection": "IN", "sound": "IN", "abbreviation": "ABBR",
    "infinitive-marker": "INFM", "formal-subject": "PRON", "expression": "MWE",
    "expression-part": "MWE-PART", "prefix": "PREF", "suffix": "SUFF", "roman-numeral": "NUM",
}  # fmt: skip
_FEATURE_NAMES = {
    "fk": "UTR", "itk": "NEU", "sg": "S", "pl": "P", "ubest": "IDF", "best": "DEF", "gen": "GEN",
    "nom": "NOM", "obl": "ACC", "sms": "COMP", "inf": "INF", "imp": "IMP", "præs": "PR",
    "præt": "IMPF", "akt": "AKT", "pass": "PAS", "pcp1": "PCP1", "pcp2": "PCP2", "kompar": "COM",
    "superl": "SUP", "adv": "ADV", "ord": "ORD",
}  # fmt: skip


def linked_form(link: Link) -> Form | None:
    """The entry whose id the token carries: its expression's, else its own; None outside COR."""
    only_part = link.parts[0].form if len(link.parts) == 1 else None
    for form in (link.expression, link.form, only_part):
        if form and form.lexeme.cor:
            return form
    return None


def link_id(link: Link) -> str | None:
    form = linked_form(link)
    return form.id if form else None


def part_id(part: Part) -> str:
    return (part.form and part.form.id) or OUTSIDE


def linked_parts(link: Link) -> list[Part]:
    """The parts that a word without an id is linked by; none unless one of them is in COR.

    A part outside COR gives way to its own parts.
    """
    if linked_form(link):
        return []
    parts = list(_largest_in_cor(link.parts))
    return parts if any(part_id(part) != OUTSIDE for part in parts) else []


def rival_ids(link: Link) -> list[str]:
    """The ids that could not be ruled out for the word, or for the parts that it is linked by."""
    if link.expression or not (link.rivals or link.parts):
        return []
    parts = link.parts if len(link.parts) == 1 else linked_parts(link)
    forms = (*link.rivals, *(rival for part in parts for rival in part.rivals))
    return list(dict.fromkeys(form.id for form in forms if form.id))


def misc_fields(link: Link) -> list[str]:
    """`COR=…` or `CORParts=…+…`, and `CORRivals=…,…` where there is doubt."""
    if whole := link_id(link):
        fields = [f"COR={whole}"]
    elif parts := linked_parts(link):
        fields = [f"CORParts={'+'.join(map(part_id, parts))}"]
    else:
        return []
    if rivals := rival_ids(link):
        fields.append(f"CORRivals={','.join(rivals)}")
    return fields


def cor_tags(link: Link) -> list[str]:
    """`<COR.49032.115.01:lærer:N.UTR.S.DEF.GEN>`, or a numbered tag for each part.

    Each id that could not be ruled out follows as `<?COR.43153.110.01>`.
    """
    if form := linked_form(link):
        tags = [f"<{_entry(form)}>"]
    else:
        tags = [
            f"<{number}:{_entry(p.form) if p.form and p.form.id else _outside(p)}>"
            for number, p in enumerate(linked_parts(link), 1)
        ]
    return tags + [f"<?{rival}>" for rival in rival_ids(link)]


def short_id(link: Link) -> str:
    """`40150.111` or `59371.129+88335.112`, with `?` if it is in doubt; empty outside COR."""
    whole = link_id(link)
    ids = [whole] if whole else [part_id(part) for part in linked_parts(link)]
    return "+".join(map(_shortened, ids)) + ("?" if ids and rival_ids(link) else "")


def with_id(text: str, link: Link) -> str:
    """`katten_40150.111`"""
    short = short_id(link)
    return f"{text}_{short}" if short else text


def part_json(part: Part) -> dict[str, Any]:
    return {"text": part.text, "lemma": part.lemma, "id": part_id(part), "link": part.link}


@cache
def tag_name(tag: Tag) -> str:
    """A tag in DanGram's abbreviations: `N.UTR.S.DEF.GEN`."""
    name = tag.name.replace("præs.part", "pcp1").replace("perf.part", "pcp2")
    features = (_FEATURE_NAMES.get(feature) for feature in name.split(".")[1:])
    return ".".join(filter(None, (_CLASS_NAMES.get(tag.word_class, "X"), *features)))


def _largest_in_cor(parts: Sequence[Part]) -> Iterator[Part]:
    for part in parts:
        inner = list(_largest_in_cor(part.parts)) if part_id(part) == OUTSIDE else []
        yield from inner if any(part_id(p) != OUTSIDE for p in inner) else [part]


def _entry(form: Form) -> str:
    return f"{form.id}:{form.lexeme.lemma.replace(' ', '=')}:{tag_name(form.tag)}"


def _outside(part: Part) -> str:
    return f"{OUTSIDE}:{part.lemma.replace(' ', '=')}:X"


def _shortened(full: str) -> str:
    fields = full.split(".")[1:]
    return ".".join(fields[: 3 if fields[0] == "EXT" else 2])

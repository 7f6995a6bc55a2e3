"""CLINK's lexical templates: those of grammar/morphs/templates.tsv, and those of listed forms."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from corls.common.data import data_rows
from corls.common.errors import CorlsError
from corls.lexicon.tags import TAGS, Tag
from corls.morphology.lambek import Category, Complex, parse_category, prove
from corls.morphology.terms import LambdaTerm, parse_term, reduce

_FILE = "grammar/morphs/templates.tsv"
_TEXT_IN = re.compile(r"\[(.+) (A|P\?|C\?)\]|(A)")


class Template(NamedTuple):
    lexeme: str
    text: str
    """What the morph takes from the text: text-in without text-out."""
    text_out: str
    """What may follow: `A` letters, `P?` punctuation or nothing, `C?` anything."""
    cat: Category
    sem: LambdaTerm
    phon: str


class Templates(NamedTuple):
    """The file's templates by their text; the schemas, such as `<word>`, by their name."""

    schemas: dict[str, list[Template]]
    links: dict[str, list[Template]]
    marks: dict[str, list[Template]]
    prefixes: dict[str, list[Template]]
    suffixes: dict[str, list[Template]]


def category_of(tag: Tag) -> str:
    return f"{tag.code:03}" if tag.code else tag.name


TAG_OF_CATEGORY: dict[Category, Tag] = {category_of(tag): tag for tag in TAGS.values()}


@cache
def templates() -> Templates:
    found = Templates({}, {}, {}, {}, {})
    for template in _read():
        if template.lexeme.startswith("<"):
            found.schemas.setdefault(template.lexeme, []).append(template)
            continue
        if template.text_out != "A":
            kind = found.suffixes if template.text.isalpha() else found.marks
        elif isinstance(template.cat, Complex) and template.cat.operator == "/":
            kind = found.prefixes
        else:
            kind = found.links
        kind.setdefault(template.text, []).append(template)
    return found


def instantiate(schema: str, text: str, code: str = "", number: str = "") -> list[Template]:
    """The templates of something that the file does not list, such as a word of the lexicon."""
    return [
        t._replace(
            lexeme=text,
            text=text,
            cat=code if t.cat == "code" else t.cat,
            sem=reduce(t.sem, {"<number>": number}),
        )
        for t in templates().schemas[schema]
    ]


def link_templates(link: str) -> list[Template]:
    return templates().links.get(link) or instantiate("<link>", link)


@lru_cache(maxsize=8192)
def joined(first: Category, link: str, last: Category) -> Category | None:
    """The category that two parts are proved to have together. A prefix needs no link."""
    if isinstance(first, Complex):
        sequences: list[tuple[Category, ...]] = [(first, last)]
    else:
        sequences = [(first, glue.cat, last) for glue in link_templates(link)]
    return next((proof.category for sequence in sequences for proof in prove(sequence)), None)


def _read() -> Iterator[Template]:
    ranges: dict[str, frozenset[str]] = {}
    for row in data_rows(_FILE):
        try:
            if len(row) == 2:
                ranges[row[0]] = frozenset(_codes(row[1]))
                continue
            lexeme, text_in, text_out, cats, sem, phon = row
            parsed = _TEXT_IN.fullmatch(text_in)
            if not parsed or text_out != (parsed[2] or parsed[3]):
                raise ValueError("text-in must end in text-out")
            for cat in cats.replace("<code>", "code").split("|"):
                category = parse_category(cat, ranges)
                yield Template(lexeme, parsed[1] or "", text_out, category, parse_term(sem), phon)
        except ValueError as error:
            raise CorlsError(f"{_FILE}: the row for {row[0]}: {error}") from error


def _codes(ranges: str) -> Iterator[str]:
    for span in ranges.split():
        first, _, last = span.partition("-")
        yield from (f"{code:03}" for code in range(int(first), int(last or first) + 1))

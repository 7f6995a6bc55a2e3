"""What the networks see of a sentence, the same in training as in use.

A comma is no token to them, but a feature of the word before, so that a missing comma and a
needless one are the same question.
"""

from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from corls.lexicon.index import Lexicon
from corls.lexicon.outside import foreign_frequency
from corls.morphology.reading import Reading
from corls.morphology.readings import Morphology
from corls.text.tokens import make_token

_SHORTEST_TAIL = 4
_LONGEST_WORD = 60
_LONGEST_ENDING = 4
MOST_TAGS = 8
LINKS = ("link:same", "link:joined-s", *(f"link:joined:{zipf}" for zipf in range(8)))


class Description(NamedTuple):
    """The features of a word out of context. Those that the model has no row for are ignored."""

    word: str
    """The word, or for a rare one the common word that it ends in."""
    lemma: str
    frequency: str
    others: tuple[str, ...]


def identity(form: str) -> str:
    """The name of a token in the model's vocabulary."""
    kind = make_token(form).kind
    if kind == "number":
        return "<ordinal>" if form.endswith(".") else "<year>" if len(form) == 4 else "<number>"
    return "<opaque>" if kind in ("opaque", "address") else form.lower()


def describe(form: str, morphology: Morphology, vocabulary: Container[str]) -> Description:
    token = make_token(form[-_LONGEST_WORD:])
    if token.kind != "word":
        return Description(identity(token.form), "", "", (f"kind:{token.kind}",))
    lower = token.form.lower()
    readings = morphology.readings(token.form)
    others = [f"shape:{_shape(token.form)}", f"origin:{readings[0].origin}"]
    others += [f"ending:{lower[-size:]}" for size in range(1, _LONGEST_ENDING + 1)]
    others += [*dict.fromkeys(f"tag:{reading.tag.name}" for reading in readings)][:MOST_TAGS]
    others.append(f"abroad:{int(foreign_frequency(lower))}")
    others.append(f"first-part:{_use_as_first_part(lower, morphology)}")
    word = lower
    if lower not in vocabulary:
        word = _tail(lower, readings[0], vocabulary)
        others.append("rare:tail" if word else "rare")
    frequency = f"frequency:{int(2 * morphology.lexicon.frequency(lower))}"
    return Description(word, f"lemma:{_head_lemma(readings[0])}", frequency, tuple(others))


def links_of(words: Sequence[tuple[str, bool]], lexicon: Lexicon) -> list[str]:
    """For each word of a sentence: `comma` if one follows it, or else its link to the next."""
    following = [form for form, _ in words[1:]] + [""]
    return [
        "comma" if has_comma else _link(form, after, lexicon)
        for (form, has_comma), after in zip(words, following, strict=True)
    ]


def _link(left: str, right: str, lexicon: Lexicon) -> str:
    """Whether a word and the next are the same, or make a listed word together."""
    if not (left.isalpha() and right.isalpha()):
        return ""
    left, right = left.lower(), right.lower()
    if left == right:
        return "link:same"
    if lexicon.lists(left + right):
        return f"link:joined:{int(lexicon.frequency(left + right))}"
    # Only a noun takes a linking s, and the lookup is too dear to waste on small words.
    if min(len(left), len(right)) > 3 and lexicon.lists(f"{left}s{right}"):
        return "link:joined-s"
    return ""


def places_of(forms: Sequence[str]) -> list[tuple[int, bool]]:
    """The tokens that the model reads: the index of each, and whether a comma follows it."""
    return [
        (index, index + 1 < len(forms) and forms[index + 1] == "," and form != ",")
        for index, form in enumerate(forms)
        if form != "," or index == 0 or forms[index - 1] == ","
    ]


def rows_of(description: Description, rows: Mapping[str, int]) -> list[int]:
    """Rows of the embedding table, where 0 is all zeros."""
    return [rows.get(name, 0) for name in (*description[:3], *description.others)]


def _shape(form: str) -> str:
    first, hyphen, rest = form.partition("-")
    if first.islower():
        case = "lower"
    elif first.isupper():
        case = "upper" if len(first) > 1 else "letter"
    else:
        case = "title" if first.istitle() else "mixed"
    digits = "9" if any(map(str.isdigit, first)) else ""
    return f"{case}{digits}{hyphen}{'x' if rest else ''}{'.' if form.endswith('.') else ''}"


def _use_as_first_part(word: str, morphology: Morphology) -> str:
    joints = morphology.lexicon.as_first_part(word)
    return str(min(joints[0].attested.bit_length(), 7)) if joints else "none"


def _tail(word: str, reading: Reading, vocabulary: Container[str]) -> str:
    if reading.parts and (last := reading.parts[-1].text.lower()) in vocabulary:
        return last
    if reading.origin == "guess":
        return ""
    tails = (word[start:] for start in range(3, len(word) - _SHORTEST_TAIL + 1))
    return next((tail for tail in tails if tail in vocabulary), "")


def _head_lemma(reading: Reading) -> str:
    return (reading.parts[-1].lemma if reading.parts else reading.lemma).lower()

"""Spellings that mend one part of a new compound and keep the others."""

from collections.abc import Iterator

from corls.lexicon.index import Lexicon
from corls.lexicon.nearby import Nearby

_SHORTEST_PART = 3
_LONG_PART = 7
"""A shorter part has so many near words that only the common ones are worth trying."""


def with_one_part_mended(lexicon: Lexicon, nearby: Nearby, word: str) -> Iterator[tuple[str, str]]:
    """Keep the known parts that begin or end the word, and look for what the rest may be.

    Gives the whole word, and the part that is new in it.
    """
    starts = _first_parts(lexicon, word)[:2]
    for start in starts[:1]:
        starts += [start + more for more in _first_parts(lexicon, word[len(start) :])[:1]]
    cuts = range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)
    ends = sorted(nearby.listed(word[cut:] for cut in cuts), key=len, reverse=True)
    frames = [(start, "") for start in starts] + [("", end) for end in ends[:2]]
    frames += [(start, end) for start in starts[:1] for end in ends[:1]]
    for start, end in frames:
        part = word[len(start) : len(word) - len(end)]
        if len(part) < _SHORTEST_PART or lexicon.forms(part):
            continue
        stems = [(part, "")]
        if end and "s" in part[-2:]:
            # The linking letter may have changed places with the letter before it.
            stems.append(("".join(part.rsplit("s", 1)), "s"))
        for stem, link in stems:
            near = nearby.by_letters(stem, edits=1, common=len(stem) < _LONG_PART)
            near |= nearby.homophones(stem)
            near.update(nearby.listed([stem[:1] + stem[1:3][::-1] + stem[3:]]))
            for text in filter(str.islower, near):
                yield start + text + link + end, text


def _first_parts(lexicon: Lexicon, word: str) -> list[str]:
    starts = dict.fromkeys(joint.text + joint.link for joint in lexicon.first_parts(word))
    return [s for s in starts if 2 <= len(s) <= len(word) - _SHORTEST_PART]

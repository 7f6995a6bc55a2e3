"""What a word that is being typed can still become."""

from corls.lexicon.index import Lexicon

_LAST_LETTER = "\U0010ffff"
_SHORTEST_FIRST_PART = 3
_FAMILIAR = 3.0
"""The frequency of a word that a new compound is likely to end in."""


def can_become_a_word(lexicon: Lexicon, before: str, after: str = "") -> bool:
    """With more letters between the two, or none."""
    for start in dict.fromkeys((before, before.lower(), before.rpartition("-")[2])):
        if _is_begun(lexicon, start, after, 0):
            return True
        if any(own.startswith(start) and own.endswith(after) for own in lexicon.own_words):
            return True
    firsts = {j.text + j.link for j in lexicon.first_parts(before.lower()) if j.attested}
    return any(
        _is_begun(lexicon, before.lower().removeprefix(first), after, _FAMILIAR)
        for first in firsts
        if len(first) >= _SHORTEST_FIRST_PART and len(before) > len(first) - (not after)
    )


def words_beginning(lexicon: Lexicon, start: str, most: int) -> list[str]:
    """The writer's own forms that begin so, then the commonest, and rare ones if there is room."""
    span = (start, start + _LAST_LETTER, most)
    common = "select word from frequencies where word > ? and word < ? order by zipf desc limit ?"
    rare = "select distinct text from forms where text > ? and text < ? limit ?"
    listed = (text for query in (common, rare) for (text,) in lexicon.query(query, span))
    own = (text for text in lexicon.own_words if text.startswith(start))
    return list(dict.fromkeys((*own, *listed)))[:most]


def _is_begun(lexicon: Lexicon, start: str, end: str, frequency: float) -> bool:
    query = (
        "select 1 from forms left join frequencies on word = text "
        "where text between ?1 and ?1 || ?2 and coalesce(zipf, 0) >= ?3 "
        "and length(text) >= length(?1 || ?4) and substr(text, length(text) - length(?4) + 1) = ?4 "
        "limit 1"
    )
    return bool(lexicon.query(query, (start, _LAST_LETTER, frequency, end)))

"""Pronunciations in NST's SAMPA: how they change in a compound, and how they are written in IPA.

`$` parts syllables, `"` and `%` begin one with main and secondary stress, and `?` is stød.
"""

import re

VOWELS = "aAeEiouyOQ269@"

_STRESSED = re.compile(f'"[^{VOWELS}]*([{VOWELS}])')
_STOD_BASIS = re.compile(f'["%][^{VOWELS}$]*[{VOWELS}](?::|[jwDlmnN6](?![ptkfs]))')
_IPA = str.maketrans(
    {'"': "ˈ", "%": "ˌ", "?": "ˀ", ":": "ː", "$": "", "_": " "}
    | dict(zip("@AEOQ29DNRrg", "əɑɛɔɒøœðŋʁʁɡ", strict=True))
)
_GLIDE = re.compile(f"(?<=[{VOWELS}:?])6")
_FULL_VOWEL = re.compile("6(?![snDdl]*$)")


def ipa(sampa: str) -> str:
    """Broad IPA. SAMPA's `6` is a glide after a vowel, a full vowel, or the weak ending -er."""
    syllables, stressed = [], False
    for syllable in sampa.replace("s'", "ɕ").split("$"):
        syllable = _GLIDE.sub("ɐ̯", syllable)
        is_strong = '"' in syllable or "%" in syllable
        stressed |= is_strong
        syllable = _FULL_VOWEL.sub("ʌ", syllable)
        syllables.append(syllable.replace("6", "ɐ" if stressed and not is_strong else "ʌ"))
    return "".join(syllables).translate(_IPA)


def stress_of(sampa: str) -> tuple[int, str] | None:
    """Which syllable has the main stress, and its vowel."""
    found = _STRESSED.search(sampa)
    return (sampa.count("$", 0, found.start()), found[1]) if found else None


def as_first(sampa: str, link: str) -> str | None:
    """A word before a linking letter. None for a link whose sound no rule gives."""
    head, _, last = sampa.rpartition("$")
    # A word of one syllable loses its stød, and so does a later syllable with secondary stress.
    if not head or "%" in last:
        last = last.replace("?", "")
    sampa = (f"{head}${last}" if head else last).replace("%", "")
    if link == "s":
        return sampa.removesuffix("s") + "s"
    if link == "e":
        sampa = sampa.replace("?", "")
        return re.sub(r"([bdfgklmnpstv]?)$", r"$\1@", sampa, count=1).replace("6$@", "$6")
    return None if link else sampa


def as_last(sampa: str) -> str:
    """A word after a first part: its main stress becomes secondary, and an e before it weak."""
    before, mark, rest = sampa.replace("%", "").partition('"')
    return f"{before.replace('e$', '@$')}%{rest}" if mark else before


def with_stod(sampa: str) -> str:
    """A verb after a particle gets stød in its stressed syllable, if that has room for it."""
    if "?" in sampa:
        return sampa
    return _STOD_BASIS.sub(r"\g<0>?", sampa, count=1)


def joined(first: str, last: str) -> str:
    """A suffix such as -agtig takes the main stress. Of two like consonants only s is kept."""
    if '"' in last:
        first = first.replace('"', "")
    if first[-1] == last.lstrip('"%')[0] and first[-1] not in VOWELS + "s":
        first = first[:-1]
    return f"{first}${last}"

"""NST's pronunciations, and what its compounds show of how their parts sound."""

import lzma
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

from corls.lexicon.sampa import VOWELS, as_first, as_last
from corls.morphology.morphs import templates

Sounds = Mapping[str, list[str]]

_PROSODY = '"%$?:'
_BARE = str.maketrans("", "", _PROSODY)
_SYLLABLE = re.compile(f"[{VOWELS}]")
# The French word, as in `en face`.
_FOREIGN = {("en", '"AN')}
_ENOUGH_FOR_STRESS = 3


def read_nst(path: Path) -> dict[str, list[str]]:
    """Without abbreviations that are read out as other words, since those are only guesses."""
    sounds: dict[str, list[str]] = {}
    for line in lzma.decompress(path.read_bytes()).decode().splitlines()[1:]:
        word, sampa = line.replace("¤", "").split("\t")
        if (word, sampa) not in _FOREIGN and sampa not in sounds.setdefault(word, []):
            sounds[word].append(sampa)
    return {
        word: spoken
        for word, spoken in sounds.items()
        if word.strip("-") == word and "." not in word
        if all(len(_SYLLABLE.findall(s)) <= len(word) + 1 for s in spoken)
        if len(spoken) == 1 or word == "i" or (len(word) > 1 and word[1:].islower())
    }


def parts_of(sounds: Sounds) -> dict[str, list[str]]:
    """How each first part (`hus-`) and last part (`-hus`) mostly sounds, if the rules miss it."""
    heard: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word, spoken in sounds.items():
        if word.islower() and word.isalpha() and len(spoken) == 1:
            for cut, first, last in _splits(sounds, word, spoken[0]):
                if '"' in first and '"' not in last:
                    heard[f"{word[:cut]}-"][first.replace("%", "")] += 1
                if ('"' in first) != ('"' in last):
                    heard[f"-{word[cut:]}"][last] += 1
    parts = {}
    for part, counts in heard.items():
        listed = sounds.get(part.strip("-"), [])
        is_first = part.endswith("-")
        by_rule = [as_first(s, "") if is_first else as_last(s) for s in listed]
        usual = [
            s for s, n in counts.items() if is_first or '"' not in s or n >= _ENOUGH_FOR_STRESS
        ]
        best = max(usual, key=lambda s: (counts[s], s in by_rule, s), default=None)
        # The compounds of two words that are spelt alike would outvote each other.
        is_homograph = len(set(by_rule)) > 1 and part[1:] not in templates().suffixes
        if best and is_homograph and counts[best] < max(3, 0.8 * counts.total()):
            continue
        if best and by_rule != [best]:
            parts[part] = [best]
    return parts


def _splits(sounds: Sounds, word: str, sampa: str) -> Iterator[tuple[int, str, str]]:
    """Where a word is two parts both in spelling and in sound, and the sound of each."""
    syllables = sampa.split("$")
    for cut in range(1, len(word) - 1):
        start, end = word[:cut], word[cut:]
        stems = [start, start + "e"]
        if start[-1] in "se":
            stems += start[:-1], start[:-1] + "e"
        if start[-1] == "e":
            stems.append(start[:-2])
        if not (start in templates().prefixes or any(len(s) > 1 and s in sounds for s in stems)):
            continue
        lasts = {s.translate(_BARE) for s in sounds.get(end, ())}
        firsts = {s.translate(_BARE) for s in sounds.get(start, ())}
        for at in range(1, len(syllables)):
            first, last = "$".join(syllables[:at]), "$".join(syllables[at:])
            if end in templates().suffixes:
                if first.translate(_BARE) in firsts:
                    yield cut, first, last
            # A sound that both parts have is written once, so the first part is not whole there.
            elif last.translate(_BARE) in lasts and (start[-1] != end[0] or end[0] == "s"):
                yield cut, first, last

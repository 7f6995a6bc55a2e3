"""Write pronunciations.tsv.xz.

A row is the key of a spelling by ear, and its word, where the rules in sounds.tsv give the word
another key. The pronunciations are NST's, from the National Library of Norway (CC0).
"""

import lzma
import re
from itertools import product

from corls.common.data import data_path
from corls.lexicon.records import write_lines
from corls.lexicon.sounds import SPOKEN_FILE, sound
from corls.lexicon.store import open_lexicon
from grammar.training.job import Job

# SAMPA's sounds, each with the letters that a writer may hear in it.
_LETTERS = {
    "s'": "sj", "S": "sj", "A": "a", "{": "a", "E": "e", "@": "e", "2": "ø", "9": "ø", "O": "o",
    "Q": "o|or", "6": "r|o|er", "R": "r", "N": "ng", "D": "d", "d": "t", "w": "v", "e": "e|i",
}  # fmt: skip
_SOUND = re.compile(r"s'|[A-Za-z0-9@{]")
_LEAST_FREQUENCY = 2.0
_LONGEST_WORD = 12
_MOST_SPELLINGS = 6


def by_ear(sampa: str) -> list[str]:
    choices = [_LETTERS.get(one, one).split("|") for one in _SOUND.findall(sampa)]
    return ["".join(letters) for letters in product(*choices)][:_MOST_SPELLINGS]


def run(job: Job) -> None:
    lexicon = open_lexicon()
    rows: set[str] = set()
    with lzma.open(job.data / "words/nst-pronunciations.tsv.xz", "rt", encoding="utf-8") as lines:
        for word, sampa in (line.rstrip("\n").split("\t") for line in lines):
            is_plain = word.isalpha() and word.islower() and len(word) <= _LONGEST_WORD
            if is_plain and lexicon.frequency(word) >= _LEAST_FREQUENCY and lexicon.lists(word):
                keys = {sound(spelling) for spelling in by_ear(sampa)}
                if sound(word) not in keys:
                    rows.update(f"{key}\t{word}" for key in keys)
    write_lines(data_path(SPOKEN_FILE), sorted(rows))

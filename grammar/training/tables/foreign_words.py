"""Write foreign-words.txt.gz.

The data is wordfreq's (Robyn Speer, CC BY-SA 4.0). Swedish and Norwegian are left out, since their
words look like Danish misspellings.
"""

import re

import wordfreq

from corls.common.data import data_path
from corls.lexicon.outside import FOREIGN, pack_bands
from grammar.training.job import Job

# How much rarer than English each language is in Danish text, on the Zipf scale.
LANGUAGES = {"en": 0.0, "de": 1.5, "fr": 1.5, "es": 1.5, "it": 1.5}
LOWEST = 2.5


def run(_: Job) -> None:
    best: dict[str, float] = {}
    for language, handicap in LANGUAGES.items():
        for rank, words in enumerate(wordfreq.get_frequency_list(language)):
            zipf = round(2 * (9 - rank / 100 - handicap)) / 2
            if zipf < LOWEST:
                break
            for word in filter(re.compile("[a-zß-ÿ]{2,}").fullmatch, words):
                best[word] = max(zipf, best.get(word, 0))
    data_path(FOREIGN).write_bytes(pack_bands(best))

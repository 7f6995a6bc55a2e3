"""Write languages.tsv.xz, the word frequencies that tell Danish from its neighbours.

The figures come from Robyn Speer's wordfreq (CC BY-SA 4.0). A row is a word and ten times its Zipf
frequency in each language.
"""

import lzma
import re

from wordfreq import top_n_list, zipf_frequency

from corls.common.data import data_path
from grammar.training.job import Job

# One English word can be a whole heading, and most common Norwegian words are Danish too.
COMMONEST = {"da": 6000, "en": 40000, "de": 6000, "sv": 10000, "nb": 15000}


def run(_: Job) -> None:
    words = {
        word
        for language, count in COMMONEST.items()
        for word in top_n_list(language, count)
        if re.fullmatch(r"[a-zà-öø-ÿ]+(?:'[a-z]+)?", word)
    }
    rows = [
        [word, *(str(round(10 * zipf_frequency(word, language))) for language in COMMONEST)]
        for word in sorted(words)
    ]
    text = "".join("\t".join(row) + "\n" for row in [["#", *COMMONEST], *rows])
    data_path("grammar/models/languages.tsv.xz").write_bytes(lzma.compress(text.encode()))

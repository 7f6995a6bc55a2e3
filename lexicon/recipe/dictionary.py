"""Build the tables of sounds, glosses and synonyms.

Run as `python -m lexicon.recipe.dictionary WORDS [OUTPUT]`. WORDS is the reference data's folder
`words`, and OUTPUT a file other than the shipped one.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from corls.common.data import data_path
from corls.lexicon.dictionary import DICTIONARY, write_tables
from corls.lexicon.records import EMBEDDED, read_embedded
from lexicon.recipe.speech import parts_of, read_nst
from lexicon.recipe.thesaurus import Thesaurus
from lexicon.recipe.wiktionary import glosses


def main(words: str, output: str = "") -> None:
    records = list(read_embedded(data_path(EMBEDDED)))
    forms = {slot.spell(r.lexeme.lemma) for r in records for slot in r.slots}
    sounds = read_nst(Path(words, "nst-pronunciations.tsv.xz"))
    kept = {word: spoken for word, spoken in sounds.items() if word in forms} | parts_of(sounds)
    thesaurus = Thesaurus(Path(words), records)
    tables: dict[str, Iterator[tuple[str, ...]]] = {
        "pronunciations": ((word, "|".join(spoken)) for word, spoken in kept.items()),
        "glosses": glosses(thesaurus.senses),
        "synonyms": thesaurus.rows(),
    }
    write_tables(Path(output) if output else data_path(DICTIONARY), tables)


if __name__ == "__main__":
    main(*sys.argv[1:])

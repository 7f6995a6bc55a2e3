"""Composed pronunciations against listed compounds: `python -m tests.benchmarks.pronunciation`.

A tenth of NST's lemmas are held out with all their forms. A compound's own sound is not used, nor
what any of those words show of their parts. Of two composed sounds, the first is judged.
"""

import argparse
import random
import zlib
from collections import Counter

from corls.lexicon.sampa import ipa
from corls.lexicon.store import open_lexicon
from corls.morphology.pronunciation import Composer
from corls.morphology.readings import Morphology
from lexicon.recipe.speech import parts_of, read_nst
from tests.benchmarks.reference import DATA

MEASURES = {
    "exactly": str,
    "but for secondary stress and length": lambda s: s.translate(dict.fromkeys(map(ord, "ˌː"))),
    "in its sounds alone": lambda s: s.translate(dict.fromkeys(map(ord, "ˈˌːˀ"))),
    "in main stress": lambda s: sum(c in "aɑeɛiouyɔɒøœəʌ" for c in s.partition("ˈ")[0]),
    "in the number of stød": lambda s: s.count("ˀ"),
}


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--tenth", type=int, default=0, help="which to hold out; 1 is for tuning")
    parser.add_argument("--errors", action="store_true")
    arguments = parser.parse_args()
    morphology = Morphology(open_lexicon())
    sounds = read_nst(DATA / "words/nst-pronunciations.tsv.xz")

    def lemma_of(word):
        return min((form.lexeme.lemma for form in morphology.lexicon.forms(word)), default=word)

    held = {w for w in sounds if zlib.crc32(lemma_of(w).encode()) % 10 == arguments.tenth}
    known = sounds | parts_of({w: s for w, s in sounds.items() if w not in held})
    words = sorted(word for word in held if word.islower() and len(word) >= 7)
    random.Random(0).shuffle(words)
    composer = Composer(lambda text: known.get(text, []), morphology)
    counts = Counter()
    for word in words:
        reading = morphology.readings(word)[0]
        if not (reading.form and (parts := morphology.compounds.split(word, reading))):
            continue
        counts["compounds"] += 1
        if composed := [ipa(sound) for sound in composer.compose(reading, parts)]:
            listed = [ipa(sound) for sound in sounds[word]]
            counts["composed"] += 1
            for name, seen in MEASURES.items():
                counts[name] += seen(composed[0]) in map(seen, listed)
            if arguments.errors and composed[0] not in listed:
                print(word, *composed, "≠", *listed)
        if counts["compounds"] == 2000:
            break
    print(f"{counts['composed']} of {counts['compounds']} held-out compounds were composed")
    for name in MEASURES:
        print(f"right {name}: {counts[name] / counts['composed']:.1%}")


if __name__ == "__main__":
    main()

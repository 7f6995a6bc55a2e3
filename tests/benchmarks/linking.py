"""How much is linked and how well, how compounds are split, and what it costs.

`--errors` lists the misses. `--sample SEED` prints 300 random links from the news text to read.
"""

import argparse
import random
import re
import resource
import statistics
import subprocess
import sys
import time

from corls.lexicon.store import open_lexicon
from corls.lexicon.tags import TAGS
from corls.linking.lookup import lookup
from corls.linking.notation import OUTSIDE, link_id, linked_form, linked_parts, part_id, rival_ids
from corls.morphology.compounds import Compounds
from corls.pipeline.sentence import Pipeline
from corls.text.tokens import make_token
from tests.support import SHARED

DATA = SHARED / "data"
TAG_OF_CODE = {f"{tag.code:03}": tag for tag in TAGS.values() if tag.code}
GOLD_FEATURES = {
    "Gender": ("gender", {"Com": "common", "Neut": "neuter"}),
    "Number": ("number", {"Sing": "singular", "Plur": "plural"}),
    "Definite": ("definiteness", {"Ind": "indefinite", "Def": "definite"}),
    "Tense": ("tense", {"Pres": "present", "Past": "past"}),
    "Voice": ("voice", {"Act": "active", "Pass": "passive"}),
    "VerbForm": ("verb_form", {"Inf": "infinitive", "Fin": "finite", "Part": "participle"}),
    "Mood": ("verb_form", {"Imp": "imperative"}),
}


def gold_sentences():
    for block in (DATA / "tagged/ddt-dev.conllu").read_text("utf-8").split("\n\n"):
        if rows := [line.split("\t") for line in block.splitlines() if line[:1].isdigit()]:
            yield rows


def fits(lexicon, cor_id, is_last_part, row):
    """Whether an id, read back by its numbers alone, agrees with a gold noun or verb."""
    _, _, lemma, upos, _, feats, *_ = row
    number, code = re.fullmatch(r"(COR\.(?:EXT\.)?\d+)(?:\.(\d+))?.*", cor_id).groups()
    lemmas = {lexeme.lemma.lower() for lexeme in lexicon.lexemes_numbered(number)}
    if not any(lemma.lower().endswith(x) if is_last_part else lemma.lower() == x for x in lemmas):
        return False
    tag = TAG_OF_CODE.get(code)
    if tag is None or tag.word_class == "abbreviation":
        return tag is not None
    if tag.word_class != ("noun" if upos == "NOUN" else "verb"):
        return False
    gold = dict(feature.split("=") for feature in feats.split("|") if feature != "_")
    for name, (attribute, values) in GOLD_FEATURES.items():
        expected = values.get(gold.get(name))
        if expected and getattr(tag, attribute) not in (None, expected):
            return False
    return (tag.case == "genitive") == (gold.get("Case") == "Gen")


def treebank(pipeline, errors):
    words = linked = doubtful = with_id = fitting = uncoded = 0
    for rows in gold_sentences():
        sentence = pipeline.analyse("", [make_token(row[1]) for row in rows])
        for row, link in zip(rows, sentence.links, strict=True):
            is_word = any(map(str.isalpha, row[1])) and not any(map(str.isdigit, row[1]))
            if not is_word or row[3] in ("PROPN", "NUM"):
                continue
            ids = [part_id(part) for part in linked_parts(link)] or [link_id(link) or OUTSIDE]
            words += 1
            linked += OUTSIDE not in ids
            doubtful += bool(rival_ids(link))
            if OUTSIDE in ids:
                errors.append(f"unlinked {row[1]}/{row[3]}")
            # A word of an expression is judged by its own entry.
            last = (link.form and link.form.id) or ids[-1]
            if row[3] in ("NOUN", "VERB", "AUX") and last != OUTSIDE:
                with_id += 1
                uncoded += bool(re.fullmatch(r"COR\.(EXT\.)?\d+", last))
                if fits(pipeline.lexicon, last, not (link.form and link.form.id), row):
                    fitting += 1
                else:
                    errors.append(f"misfit {row[1]}/{row[2]}/{row[3]} {last}")
    report("ddt-dev: linked whole or by all parts", linked, words, 98)
    report("ddt-dev: noun and verb ids that fit the gold", fitting, with_id, 97.5)
    report("  ids that stop at the lemma, which never fit", uncoded, with_id)
    report("  the others that fit", fitting, with_id - uncoded)
    report("ddt-dev: links that list a rival", doubtful, words)


def compounds(pipeline, errors):
    gold = (DATA / "words/compounds.txt").read_text("utf-8").split()
    right = 0
    for split in gold:
        entries = lookup(pipeline.morphology, pipeline.linker, split.replace("|", ""))
        parts = entries[0].link.parts if entries else ()
        if len(parts) > 1 and parts[-1].text.lower() == split.rpartition("|")[2].lower():
            right += 1
        else:
            errors.append(f"split {split} {'+'.join(part.text for part in parts)}")
    report("compounds.txt: top split before the last part", right, len(gold), 93)


def speed(pipeline):
    text = (DATA / "text/europarl-tokenised.txt").read_text("utf-8")
    lexicon = open_lexicon()
    types = dict.fromkeys(re.findall(r"\b[a-zæøå]+\b", text))
    unlisted = [word for word in types if not pipeline.lexicon.forms(word)]
    analyser = Compounds(lexicon)
    print(f"{'analysing an unlisted word':48}{cpu(analyser.readings, unlisted) * 1e6:6.0f} µs")
    long_words = [(part * size)[:size] for part in ("hus", "ø", "abe-") for size in (99, 10_000)]
    slowest = max(cpu(analyser.readings, [word]) for word in long_words)
    print(f"{'the slowest of some very long words':48}{slowest * 1e6:6.0f} µs")
    sentences = [pipeline.analyse(line).words for line in news()]
    a_word = cpu(pipeline.linker.link, sentences) * len(sentences) / sum(map(len, sentences))
    print(f"{'linking a token of news':48}{a_word * 1e6:6.0f} µs")
    start_up = statistics.median(lookup_process() for _ in range(5))
    print(f"{'corls lookup havvindmøller':48}{start_up * 1e3:6.0f} ms  target 300")


def cpu(work, items):
    start = time.process_time()
    for item in items:
        work(item)
    return (time.process_time() - start) / len(items)


def lookup_process():
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    command = [sys.executable, "-m", "corls", "lookup", "havvindmøller"]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def news():
    return (DATA / "text/news.txt").read_text("utf-8").splitlines()


def sample(pipeline, seed):
    found = [
        (sentence.words, at, link)
        for sentence in map(pipeline.analyse, news())
        for at, link in enumerate(sentence.links)
        if link_id(link) or linked_parts(link)
    ]
    for number, (words, at, link) in enumerate(random.Random(seed).sample(found, 300), 1):
        texts = [word.token.text for word in words]
        context = [*texts[max(at - 4, 0) : at], f"«{texts[at]}»", *texts[at + 1 : at + 4]]
        forms = [part.form for part in linked_parts(link)] or [linked_form(link)]
        entries = [
            f"{f.lexeme.lemma} {f.tag.name} {f.lexeme.gloss}".strip() if f and f.id else OUTSIDE
            for f in forms
        ]
        print(number, *context, "=", " + ".join(entries), "?" * bool(rival_ids(link)))


def report(name, count, total, target=None):
    print(f"{name:48}{count / total:7.1%} of {total:,}" + (f"  target {target}%" if target else ""))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--errors", action="store_true")
    parser.add_argument("--sample", type=int, metavar="SEED")
    arguments = parser.parse_args()
    pipeline = Pipeline(open_lexicon())
    if arguments.sample is not None:
        sample(pipeline, arguments.sample)
        return
    errors = []
    treebank(pipeline, errors)
    compounds(pipeline, errors)
    speed(pipeline)
    if arguments.errors:
        print(*sorted(errors), sep="\n")


if __name__ == "__main__":
    main()

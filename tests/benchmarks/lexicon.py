"""How well the lexicon covers real text, and what its index costs to build."""

import os
import sys
import tempfile
import time
from collections import Counter, defaultdict

from corls.lexicon.store import open_lexicon
from corls.morphology.generation import inflections
from corls.morphology.readings import Morphology
from corls.tagging.choices import find_choices
from corls.tagging.model import shipped_model
from corls.tagging.ud import ud_lemma
from corls.text.tokens import make_token
from tests.support import SHARED

# Which of COR's classes can stand for each of UD's. COR has fewer, and draws some lines elsewhere.
CLASSES = {
    "NOUN": {"noun", "abbreviation", "expression-part"},
    "VERB": {"verb"},
    "AUX": {"verb"},
    "ADJ": {"adjective", "numeral", "abbreviation"},
    "ADV": {"adverb", "adjective", "preposition", "abbreviation", "expression-part"},
    "ADP": {"preposition", "conjunction", "abbreviation"},
    "PRON": {"pronoun", "formal-subject", "conjunction", "adjective"},
    "DET": {"article", "pronoun", "adjective"},
    "CCONJ": {"conjunction"},
    "SCONJ": {"conjunction"},
    "PART": {"infinitive-marker"},
    "INTJ": {"interjection", "sound"},
}
FEATURES = {
    "Gender": ("gender", {"Com": "common", "Neut": "neuter"}),
    "Number": ("number", {"Sing": "singular", "Plur": "plural"}),
    "Definite": ("definiteness", {"Ind": "indefinite", "Def": "definite"}),
    "Degree": ("degree", {"Pos": "positive", "Cmp": "comparative", "Sup": "superlative"}),
    "Tense": ("tense", {"Pres": "present", "Past": "past"}),
    "Voice": ("voice", {"Act": "active", "Pass": "passive"}),
    "VerbForm": ("verb_form", {"Inf": "infinitive", "Fin": "finite", "Part": "participle"}),
}
INFLECTED = {"NOUN", "VERB", "AUX", "ADJ"}
CELLS = {
    "V;ACT;NFIN": "vb.inf.akt",
    "V;ACT;IND;PRS": "vb.præs.akt",
    "V;PASS;IND;PRS": "vb.præs.pass",
    "V;ACT;IND;PST": "vb.præt.akt",
    "V;PASS;IND;PST": "vb.præt.pass",
    "V;ACT;IMP": "vb.imp",
    "V.PTCP;ACT;PRS": "vb.præs.part",
    "V.PTCP;PASS;PST": "vb.perf.part",
    "ADJ;INDF;MASC+FEM;SG": "adj.sg.ubest.fk",
    "ADJ;INDF;NEUT;SG": "adj.sg.ubest.itk",
    "ADJ;INDF;PL": "adj.pl",
    "ADJ;DEF": "adj.sg.best",
    "ADJ;INDF;MASC+FEM;SG;CMPR": "adj.kompar",
    "ADJ;INDF;MASC+FEM;SG;SPRL": "adj.superl.sg.ubest",
    "ADJ;DEF;SPRL": "adj.superl.sg.best",
    **{
        f"N;{ours};{case};{number.upper()}": f"sb.{number}.{definite}{genitive}"
        for ours, definite in (("INDF", "ubest"), ("DEF", "best"))
        for case, genitive in (("NOM", ""), ("GEN", ".gen"))
        for number in ("sg", "pl")
    },
}


def tags_fit(tag, upos, feats):
    """The class fits, and no feature that both sides state differs."""
    if tag.word_class not in CLASSES.get(upos, {tag.word_class}):
        return False
    if upos not in INFLECTED or tag.word_class in ("abbreviation", "expression-part"):
        return True
    if (feats.get("Case") == "Gen") != (tag.case == "genitive"):
        return False
    if (feats.get("Mood") == "Imp") != (tag.verb_form == "imperative"):
        return False
    return all(
        getattr(tag, field) in (None, values[feats[name]])
        for name, (field, values) in FEATURES.items()
        if feats.get(name) in values
    )


def ud_lemmas(morphology, token, readings):
    """The lemmas that `annotate` can write for the readings: UD has `det` where COR has `den`."""
    cohort, seen = morphology.cohorts([token])[0], shipped_model().seen(token.form.lower())
    return {
        ud_lemma(token.form, choice.label, reading, choice.lemma).lower()
        for choice in find_choices(token.form, cohort, seen, morphology.lexicon.frequency)
        for reading in choice.readings
        if reading in readings
    }


def coverage(morphology):
    counts, misses = Counter(), Counter()
    for line in (SHARED / "data/tagged/ddt-dev.conllu").read_text(encoding="utf-8").splitlines():
        row = line.split("\t")
        if len(row) < 10 or row[3] in ("PROPN", "NUM", "PUNCT", "SYM"):
            continue
        token = make_token(row[1])
        if token.kind != "word":
            continue
        feats = dict(pair.split("=") for pair in row[5].split("|") if "=" in pair)
        fitting = [r for r in morphology.cohorts([token])[0] if tags_fit(r.tag, row[3], feats)]
        found = any(r.lemma.lower() == row[2].lower() for r in fitting)
        counts.update(words=1, tags=bool(fitting), cor=found)
        found = found or row[2].lower() in ud_lemmas(morphology, token, fitting)
        counts.update(ud=found)
        if not found:
            misses[row[1], row[2], row[3], bool(fitting)] += 1
    return counts, misses


def agreement(morphology):
    theirs = defaultdict(set)
    for line in (SHARED / "data/words/unimorph.tsv").read_text(encoding="utf-8").splitlines():
        if line.count("\t") == 2:
            lemma, form, cell = line.split("\t")
            if cell in CELLS:
                theirs[lemma, CELLS[cell]].add(form)
    counts, misses = Counter(), []
    for (lemma, cell), forms in theirs.items():
        ours = {
            text
            for reading in morphology.readings(lemma)
            if reading.origin == "lexicon" and reading.lemma == lemma
            for tag, text in inflections(morphology.lexicon, reading)
            if (tag.name if cell[0] != "s" else tag.name.replace(".fk", "").replace(".itk", ""))
            == cell
        }
        if ours:
            kind = cell.split(".")[0]
            counts.update({kind: 1, f"{kind} agree": bool(ours & forms)})
            if not ours & forms:
                misses.append((lemma, cell, forms, ours))
    return counts, misses


def build_cost():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["CORLS_HOME"] = folder
        start = time.perf_counter()
        size = open_lexicon().path.stat().st_size
        return time.perf_counter() - start, size


def main():
    morphology = Morphology(open_lexicon())
    counts, missing = coverage(morphology)
    print(f"Of {counts['words']} words in ddt-dev that are not names or numbers, a reading has")
    for key, name in (
        ("tags", "the gold tags"),
        ("ud", "the gold tags and lemma, by UD's conventions"),
        ("cor", "the gold tags, and the gold lemma as its COR lemma"),
    ):
        print(f"  {name:55}{counts[key] / counts['words']:.2%}")
    counts, differing = agreement(morphology)
    for kind in sorted(kind for kind in counts if " " not in kind):
        name = f"UniMorph agrees, of {counts[kind]} cells of {kind}"
        print(f"{name:57}{counts[kind + ' agree'] / counts[kind]:.2%}")
    if "--misses" in sys.argv:
        print(missing.most_common(), *differing, sep="\n")
    else:
        seconds, size = build_cost()
        print(f"{'Building the index':57}{seconds:.1f} s, {size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()

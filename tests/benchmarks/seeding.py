"""Errors of the kinds that the reference sets lack, seeded by rule in edited text.

The seeds go by the spelling and the lexicon, never by the parser, the rules' own tables or the
errors that the model is trained on.
"""

import random
import re

from corls.lexicon.store import open_lexicon
from corls.pipeline.sentence import Pipeline
from corls.text.sentences import split_sentences
from tests.benchmarks.reference import Error, paragraphs_of

TEXTS = ("news", "tatoeba", "europarl-tokenised")
SUBJECT = "(?:jeg|du|han|hun|vi|man)"
FINITE = "(?:er|var|har|havde|kan|kunne|skal|skulle|vil|ville|må|bør|bliver|blev|får|fik|kommer)"
OPENER = "(?:[Hh]vis|[Nn]år|Da|[Ss]elv ?om|[Ff]ordi|[Mm]ens|der|som)"
START = rf"(?<=\w),(?= (?:at {SUBJECT}|at de[rt]|hvis|når|fordi|om {SUBJECT}|hvordan) )"
RELATIVE = r"(?<=\w),(?= (?:der|som) )"
LAYING = {"ligge": "lægge", "ligger": "lægger", "lå": "lagde", "ligget": "lagt"}
LAYING |= {right: wrong for wrong, right in LAYING.items()}
OTHERS = {"end": "en", "hver": "vær", "værd": "vær", "får": "for", "men": "man", "nødt": "nød"}

# A kind's pattern in right text, and what it is replaced with.
SEEDS = {
    "comma after clause": (rf"(\b{OPENER} [^,:;\"()–-]+\w),(?= (?:så )?{FINITE} )", r"\1"),
    "comma main clauses": (rf"(?<=\w),(?= (?:og|eller) (?:{SUBJECT}|det|der) {FINITE} )", ""),
    "comma before men": (r"(?<=\w),(?= men )", ""),
    "comma infinitive": (r"(?<=\w)(?= at (?P<verb>\w+))", ","),
    "start comma missing": (f"{START}|{RELATIVE}", ""),
    "start comma extra": (START, ","),
    # Many of these commas are right in both systems, as the clause is an aside.
    "start comma extra, der": (RELATIVE, ","),
    "run-on": (
        r"\b(i|for|til) (dag|går|morgen|aften|gang|stedet|øvrigt|alt|sidst|eksempel)\b",
        r"\1\2",
    ),
    "repetition": (r"(?<= )([a-zæøå]+)(?= )", r"\1 \1"),
    "capital": (r"^[A-ZÆØÅ](?=[a-zæøå]+ .*[.?!]$)", lambda found: found[0].lower()),
    "i for I": (r"(^\w+ | [a-zæøå]+,? )I(?=\?| [a-zæøå])", r"\1i"),
    "genitive": (r"(?<= )(Tom|Mary|Europa|Danmark|Trump|Kina|Rusland)s(?= [a-zæøå])", r"\1's"),
    "og for at": (r"(?<= )at(?= (?P<verb>\w+))", "og"),
    "nogen for nogle": (r"\b([Nn]og)le\b", r"\1en"),
    "ligge and lægge": (rf"\b(?:{'|'.join(LAYING)})\b", lambda found: LAYING[found[0]]),
    "af for ad": (r"\bad\b(?! hoc)", "af"),
    "other confusions": (rf"\b(?:{'|'.join(OTHERS)})\b", lambda found: OTHERS[found[0]]),
    "verb second": (
        rf"^((?:I|På|Efter) \w+|Derfor|Nu|Desuden|Her|(?:Hvis|Når) [^,]+,) "
        rf"({FINITE}|(?!når|hvor|efter)\w+r) ({SUBJECT})\b",
        r"\1 \3 \2",
    ),
    "adverb after verb": (
        rf"\b((?:[Hh]vis|[Nn]år|som|om) {SUBJECT}|, (?:der|som)) (ikke|aldrig|altid) ({FINITE})\b",
        r"\1 \3 \2",
    ),
}  # fmt: skip


def by_pattern(lexicon, kind, sentence, chance):
    """The sentence with one error, and as it should be."""
    pattern, replacement = SEEDS[kind]
    places = [
        found
        for found in re.finditer(pattern, sentence)
        if "verb" not in found.groupdict()
        or any(form.tag.verb_form == "infinitive" for form in lexicon.forms(found["verb"]))
    ]
    if not places:
        return None
    found = chance.choice(places)
    text = replacement(found) if callable(replacement) else found.expand(replacement)
    before, after = sentence[: found.start()], sentence[found.end() :]
    if kind.startswith("start comma extra"):
        return sentence, before + after
    return before + text + after, sentence


def split_up(pipeline, sentence, chance):
    """A compound of two nouns, listed or not, is split where its last part begins."""
    lexicon, places = pipeline.lexicon, []

    def is_noun(text):
        forms = lexicon.forms(text)
        return any(f.tag.word_class == "noun" for f in forms) and lexicon.frequency(text) >= 3

    for found in re.finditer(r"(?<= )[a-zæøå]{8,}(?=[ ,.?])", sentence):
        word = found[0]
        if all(r.tag.word_class == "noun" for r in pipeline.morphology.readings(word)):
            cuts = [
                len(joint.text + joint.link)
                for joint in lexicon.first_parts(word)
                if len(joint.text) > 2
                and all(f.tag.word_class in ("noun", "verb") for f in lexicon.forms(joint.text))
                and joint.form.tag.word_class == "noun"
            ]
            cuts = [cut for cut in cuts if len(word) - cut > 3 and is_noun(word[cut:])]
            cuts = [
                cut for cut in cuts if not word[cut:].startswith(("ning", "skab", "hed", "else"))
            ]
            places += [found.start() + cut for cut in cuts[:1]]
    if not places:
        return None
    at = chance.choice(places)
    return f"{sentence[:at]} {sentence[at:]}", sentence


def errors_of(pipeline, kind, texts, count):
    """An equal share of the errors from each text, as far as it has them."""
    chance = random.Random(0)
    # In the debates, `I` is a Roman numeral or follows a heading.
    texts = texts[:-1] if kind == "i for I" else texts
    for sentences in texts:
        taken = 0
        for sentence in chance.sample(sentences, len(sentences)):
            if kind == "split-up":
                pair = split_up(pipeline, sentence, chance)
            else:
                pair = by_pattern(pipeline.lexicon, kind, sentence, chance)
            if pair:
                yield pair
                taken += 1
                if taken * len(texts) >= count:
                    break


def errors(count):
    pipeline = Pipeline(open_lexicon())
    texts = [
        [p[start:end] for p in paragraphs_of(name, 250_000) for start, end in split_sentences(p)]
        for name in TEXTS
    ]
    for kind in ("split-up", *SEEDS):
        style = "always" if "missing" in kind else "never" if "extra" in kind else "auto"
        for wrong, right in errors_of(pipeline, kind, texts, count):
            yield Error(kind, wrong, right, start_comma=style)

"""Readings for a word that neither the lexicon nor compounding explains."""

from corls.lexicon.tags import TAGS
from corls.morphology.reading import Reading

_SHORTEST_STEM = 1
_NOUN = "sb.fk.sg.ubest: sb.itk.sg.ubest:"
_ADJECTIVE = "adj.sg.ubest.fk: adj.adv:"

# Rows of endings, what is cut from the word, and each reading's tag with its lemma's ending.
# The longest ending that fits decides.
_ROWS = [
    ("", "", f"{_NOUN} adj.sg.ubest.fk:"),
    ("ing hed else tion sion tet isme ist ør ance ence", "", "sb.fk.sg.ubest:"),
    ("eri um ment skab", "", "sb.itk.sg.ubest:"),
    ("ig som bar iv øs el al ær", "", f"{_ADJECTIVE} {_NOUN}"),
    ("sk", "", f"{_ADJECTIVE} adj.sg.ubest.itk:"),
    ("igt somt bart ivt øst elt alt ært", "t", "adj.sg.ubest.itk: adj.adv:"),
    ("ige ske bare ive øse ale ære", "e", "adj.sg.best: adj.pl:"),
    ("elle", "le", "adj.sg.best: adj.pl:"),
    ("somme", "me", "adj.sg.best: adj.pl:"),
    ("igere", "ere", "adj.kompar: adj.adv.kompar:"),
    ("igste", "ste", "adj.superl.sg.best: adj.superl.pl:"),
    ("vis", "", "adv:"),
    ("e", "e", "sb.fk.sg.ubest:e sb.itk.sg.ubest:e sb.fk.pl.ubest: vb.inf.akt:e adj.pl: "
     "adj.sg.best:"),
    ("en", "en", "sb.fk.sg.best: sb.fk.sg.ubest:en"),
    ("elsen ancen encen ismen", "n", "sb.fk.sg.best:"),
    ("et", "et", "sb.itk.sg.best: vb.perf.part:e adj.sg.ubest.fk:et adj.sg.ubest.itk:et"),
    ("er", "er", "sb.fk.pl.ubest: sb.itk.pl.ubest: sb.fk.sg.ubest:er vb.præs.akt:e"),
    ("elser ancer encer ismer", "r", "sb.fk.pl.ubest:"),
    ("inger heder tioner sioner teter ister", "er", "sb.fk.pl.ubest:"),
    ("ere", "ere", "sb.fk.pl.ubest:er vb.inf.akt:ere adj.kompar:"),
    ("erne", "erne", "sb.fk.pl.best: sb.itk.pl.best:"),
    ("0erne 0'erne", "ne", "sb.fk.pl.best:"),
    ("0ernes 0'ernes", "nes", "sb.fk.pl.best.gen:"),
    ("eren", "en", "sb.fk.sg.best:"),
    ("elserne", "rne", "sb.fk.pl.best:"),
    ("ene", "ene", "sb.itk.pl.best: sb.fk.pl.best: sb.fk.sg.ubest:ene"),
    ("ede", "ede", "vb.præt.akt:e adj.pl:et adj.sg.best:et vb.perf.part.pl:e "
     "vb.perf.part.sg.best:e"),
    ("ende", "ende", "vb.præs.part:e adj.sg.ubest.fk:ende adj.sg.ubest.itk:ende adj.sg.best:ende "
     "adj.pl:ende"),
    ("es", "es", "vb.præs.pass:e vb.inf.pass:e sb.fk.sg.ubest.gen:e sb.fk.pl.ubest:e"),
    ("s", "s", "sb.fk.sg.ubest:s sb.fk.pl.ubest: sb.fk.sg.ubest.gen: sb.itk.sg.ubest.gen:"),
    ("ens", "ens", "sb.fk.sg.best.gen: sb.fk.sg.ubest:ens"),
    ("ets", "ets", "sb.itk.sg.best.gen:"),
    ("ers", "ers", "sb.fk.pl.ubest.gen: sb.fk.sg.ubest.gen:er"),
    ("ernes", "ernes", "sb.fk.pl.best.gen: sb.itk.pl.best.gen:"),
    ("enes", "enes", "sb.itk.pl.best.gen: sb.fk.pl.best.gen:"),
]  # fmt: skip
_ENDINGS = {
    ending: (len(cut), [(TAGS[r.partition(":")[0]], r.partition(":")[2]) for r in readings.split()])
    for endings, cut, readings in _ROWS
    for ending in endings.split(" ")
}
_LONGEST_ENDING = max(map(len, _ENDINGS))


def guess(word: str) -> tuple[Reading, ...]:
    """What the word's capital and ending suggest, likeliest first; never nothing."""
    if not word[:1].isupper():
        return _by_ending(word)
    if word[1:].islower() and word.isalpha():
        return guess_name(word) + _by_ending(word.lower())
    return guess_name(word) + _by_ending(word)


def guess_name(word: str) -> tuple[Reading, ...]:
    """The word as a name, and as a name's genitive if it could be one."""
    plain = Reading(word, TAGS["prop"], "guess")
    owner = word[:-1].rstrip("'")
    if not owner or word[-1] not in "s'":
        return (plain,)
    genitive = Reading(owner, TAGS["prop.gen"], "guess")
    return (genitive,) if "'" in word[-2:] else (plain, genitive)


def _by_ending(word: str) -> tuple[Reading, ...]:
    longest = min(_LONGEST_ENDING, len(word) - _SHORTEST_STEM)
    ending = next((word[-n:] for n in range(longest, 0, -1) if word[-n:] in _ENDINGS), "")
    cut, readings = _ENDINGS[ending]
    # An apostrophe sets off the ending of an abbreviation: `pdf'erne`.
    stem = word[: len(word) - cut].rstrip("'") or word
    return tuple(Reading(stem + added, tag, "guess") for tag, added in readings)

"""What the model sees of a word and its context. Training and tagging share this code.

A feature's name begins in lower case if it is of the word alone, and with `2` in the second pass.
"""

from collections.abc import Callable, Mapping, Sequence

from corls.morphology.reading import Reading
from corls.tagging.choices import QUOTES, Choice
from corls.tagging.labels import Label, label_named

MARGIN = 2
"""How many `EDGE` entries and labels stand on each side of a sentence."""

_LOOKAHEAD = 12
_HELPING_VERBS = {
    form: lemma
    for lemma, forms in {
        "modal": "kan kunne kunnet skal skulle skullet vil ville villet må måtte måttet bør burde "
        "tør turde ka' sku' ku' lad lade lader lod gider gad",
        "have": "har havde have haft ha' får fik få fået",
        "være": "er var være været bliver blev blive blevet",
    }.items()
    for form in forms.split()
}
_MODIFIERS = frozenset(("adjective", "attributive", "adverb", "numeral", "quote"))
_OPENERS = frozenset(("determiner", "possessive", "genitive", "preposition", "question"))
_VERBS = frozenset(("finite", "infinitive", "imperative", "participle"))
_CLAUSE_STARTS = frozenset(("subordinator", "at", "question", "stop"))
_CLAUSE_ENDS = _VERBS | _CLAUSE_STARTS | {"comma", "coordinator", "som"}
_NOMINALS = frozenset(("noun", "name", "subject", "pronoun"))
_BEFORE_CAPITAL = QUOTES | {"", ".", ":", "-", "–", "—", "(", "!", "?", "*", "•"}


class WordProfile:
    """A word type as the model sees it."""

    __slots__ = ("ambiguity", "case", "choices", "cluster", "ending", "labels", "shape", "word")

    def __init__(self, form: str, choices: Sequence[Choice], classes: Mapping[str, int]) -> None:
        self.word = word = '"' if form in QUOTES else form.lower()
        self.choices = choices
        self.shape = _shape(form)
        if self.shape == "9":
            self.word = word = "1900" if len(word) == 4 and word[:2] in ("18", "19", "20") else word
        self.ending = word[-3:]
        self.cluster = classes.get(word) or classes.get(_last_part(choices), 0)
        """Its class in the corpus, or that of a rare compound's last part; else 0."""
        listed = [c.label for c in choices if c.bits[0] > 0] or [c.label for c in choices]
        self.ambiguity = "/".join(sorted({label.kind for label in listed}))
        self.labels = "/".join(sorted([label.name for label in listed]))
        self.case = self.shape
        """The shape, and for a capitalised word where its readings come from."""
        if self.shape in ("Aa", "AA"):
            origins = {(c.label.upos == "PROPN", c.readings[0].origin[0]) for c in choices}
            self.case += "".join([o.upper() if name else o for name, o in sorted(origins)])


def _last_part(choices: Sequence[Choice]) -> str:
    parts = choices[0].readings[0].parts if choices else ()
    return parts[-1].text.lower() if parts else ""


def _shape(form: str) -> str:
    if form.islower():
        return "a"
    if form[:1].isupper():
        return "AA" if form.isupper() else "Aa"
    return "9" if form[:1].isdigit() else "." if form else ""


EDGE = WordProfile("", (), {})
EDGE_LABEL = label_named("XP")


def word_features(entry: WordProfile, frequency: Callable[[str], float]) -> list[str]:
    """The features that do not depend on the context."""
    word, shape = entry.word, entry.shape
    zipf = frequency(word)
    features = [
        "bias",
        f"w {word}",
        f"e2 {word[-2:]}",
        f"e3 {entry.ending}",
        f"a {entry.ambiguity}",
        f"l {entry.labels}",
        f"k {entry.cluster}",
        f"k {entry.cluster} {entry.ambiguity} {shape}",
        f"z {entry.case} {int(zipf)}",
        f"n {shape} {min(len(word), 12) // 2} {'-' in word} {word.isalpha()}",
    ]
    # A reading is likely if its lemma is central, and frequent beside this form.
    last: Reading | None = None
    for choice in entry.choices:
        reading = choice.readings[0]
        if reading.form and not (last and last.form and last.form.lexeme == reading.form.lexeme):
            last, lexeme, kind = reading, reading.form.lexeme, choice.label.kind
            lemma = lexeme.lemma
            gap = "=" if lemma == word else max(-3, min(3, round(1.5 * (frequency(lemma) - zipf))))
            features.append(f"f {choice.label.group} {gap}")
            features.append(f"c {kind} {lexeme.centrality} {lexeme.cor is None}")
    return features


class History:
    """What the words to the left have opened: a clause, a verb chain, a noun phrase."""

    __slots__ = ("clause", "number", "opener", "subject", "verb")

    def __init__(self) -> None:
        self.clause = "start"
        self.verb = ""
        self.opener = ""
        self.number = ""
        """That of the phrase's opener, kept apart from its gender, which writers get wrong."""
        self.subject = ""

    def copy(self) -> "History":
        twin = History()
        twin.clause, twin.verb, twin.subject = self.clause, self.verb, self.subject
        twin.opener, twin.number = self.opener, self.number
        return twin

    def add(self, word: str, label: Label) -> None:
        kind = label.kind
        if kind in _VERBS:
            self.verb = word
            self.clause = f"{kind} {_HELPING_VERBS.get(word)}"
        elif kind in _CLAUSE_STARTS:
            self.clause = "start" if kind == "stop" else kind
            self.subject = ""
        elif kind in ("comma", "coordinator", "som"):
            self.clause = f"{self.clause.partition('+')[0]}+{kind}"
        elif kind in _NOMINALS and self.opener != "SP":
            self.subject = label.number + label.gender
        if kind in _OPENERS or (kind == "numeral" and self.opener in ("", "SP")):
            self.opener = label.name if kind == "preposition" else label.group + label.gender
            self.number = "" if kind == "genitive" else label.number
        elif kind not in _MODIFIERS:
            self.opener = self.number = ""


def left_features(
    entries: Sequence[WordProfile], labels: Sequence[Label], i: int, history: History
) -> tuple[str, ...]:
    """For the first pass, which knows the labels to the left and only the words to the right."""
    left, entry, right, far_right = entries[i - 1 : i + 3]
    word, ambiguity, following = entry.word, entry.ambiguity, right.ambiguity
    previous = labels[i - 1]
    kind, clause = previous.kind, history.clause
    initial = left.word in _BEFORE_CAPITAL
    return (
        f"A {previous.name}",
        f"B {labels[i - 2].group} {previous.group}",
        f"C {left.word}",
        f"D {left.cluster}",
        f"E {right.word}",
        f"F {right.cluster}",
        f"G {right.labels}",
        f"H {following} {far_right.ambiguity}",
        f"J {word} {kind}",
        f"K {left.word} {word}",
        f"L {word} {right.word}",
        f"M {word} {following}",
        f"N {ambiguity} {previous.group}",
        f"P {right.ending}",
        f"Q {clause} {kind}",
        f"S {history.opener} {kind}",
        f"T {initial} {entry.case} {right.case}",
        f"U {left.word or initial} {entry.case}" if entry.shape != "a" else f"V {history.verb}",
        f"X {left.shape} {kind} {entry.case} {right.shape}",
        f"Y {history.subject} {clause}",
        f"# {history.number}",
        f"! {entries[-MARGIN - 1].word in '.!'} {following}" if initial else "!",
    )


def right_features(
    entries: Sequence[WordProfile], labels: Sequence[Label], i: int, history: History
) -> tuple[str, ...]:
    """For the second pass, which also knows the first pass's labels to the right."""
    entry = entries[i]
    word, ambiguity, clause = entry.word, entry.ambiguity, history.clause
    previous, own, first, second = labels[i - 1 : i + 3]
    ahead = labels[i + 1 : i + _LOOKAHEAD]
    head = next((label for label in ahead if label.kind not in _MODIFIERS), own)
    end = next((label.kind for label in ahead if label.kind in _CLAUSE_ENDS), "")
    finite = next((label.kind for label in ahead if label.kind in ("finite", "stop", "comma")), "")
    return (
        f"2a {first.name}",
        f"2b {first.kind} {second.kind}",
        f"2c {previous.group} {first.group}",
        f"2d {word} {first.group}",
        f"2e {word} {previous.kind} {first.kind}",
        f"2f {word} {entries[i - 1].cluster}",
        f"2g {word} {entries[i + 1].cluster}",
        f"2h {ambiguity} {first.group}",
        f"2i {head.name}",
        f"2j {word} {head.group}",
        f"2k {history.opener} {head.group}",
        f"2l {clause} {end}",
        f"2m {word} {end}",
        f"2n {word} {clause} {finite}",
        f"2o {ambiguity} {previous.kind} {end}",
        f"2p {history.verb} {word}",
        f"2r {entry.case} {previous.kind} {first.kind}",
        f"2t {own.group} {ambiguity}",
        f"2u {clause} {previous.kind} {finite} {entries[-MARGIN - 1].word in '.!'}",
        f"2v {clause} {history.subject} {first.kind}",
    )

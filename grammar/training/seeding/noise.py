"""What technical writers put in their sentences, and the corpus lacks. None of it is an error."""

from collections import Counter
from random import Random

from corls.lexicon.outside import FOREIGN, read_bands
from corls.text.tokens import OPAQUE
from grammar.training.seeding.slips import RECIPE, SETS, Slips

SPACE_FOR_HYPHEN = "\0"
"""Marks a term that the seeder is to part from its noun."""
_CHANCES: dict[str, float] = {name: percent / 100 for name, percent in RECIPE["noise"].items()}
_NOUN, _NAME = frozenset({"noun"}), frozenset({"name"})
_CAPITALS = "ABCDEFGHIKLMNOPRSTUVW"
_TERMS = 1500
_SHORT_SENTENCE = 16
_JOINTS = ("-", SPACE_FOR_HYPHEN, SPACE_FOR_HYPHEN)


def _with_formula(forms: list[str]) -> list[str]:
    """A formula may be all that a clause has after its conjunction."""
    for at, form in enumerate(forms):
        is_clause = form == "at" and forms[at - 1] == ","
        if is_clause or form.lower() in ("hvis", "når", "hvor", "idet"):
            ends = (end for end in range(at + 2, len(forms)) if forms[end] in (",", "."))
            end = next(ends, len(forms))
            if forms[end + 1 : end + 2] not in (["der"], ["som"], ["at"]):
                return [*forms[: at + 1], OPAQUE, *forms[end:]]
    return forms


def _may_run_together(forms: list[str], following: list[str]) -> bool:
    """Whether a comma could stand for the full stop between two sentences."""
    is_short = 2 < len(following) < _SHORT_SENTENCE and 2 < len(forms) < _SHORT_SENTENCE
    return is_short and forms[-1] == "." and following[0].lower() in SETS["run-together"]


class Noise:
    def __init__(self, slips: Slips, counts: Counter[str], chance: Random) -> None:
        self._facts = slips.facts
        self._chance = chance
        english = [w for zipf, ws in read_bands(FOREIGN) for w in ws if zipf > 3.8 and w.isalpha()]
        self._loans = [w for w in english if len(w) > 3 and not slips.facts(w).listed]
        common = (w for w, _ in counts.most_common(5000) if w.isalpha() and w.islower())
        self._nouns = [w.title() for w in common if self._is_bare_noun(w)]
        """Names that a writer gives to the parts of a system: `Ordre-tabellen`."""
        acronyms = [w for w, _ in counts.most_common(80_000) if w.isupper() and w.isalnum()]
        self._terms = [
            *acronyms[:_TERMS],
            *("".join(chance.choices(_CAPITALS, k=chance.randint(1, 4))) for _ in range(_TERMS)),
            *(f"{letter}{digit}" for letter in _CAPITALS for digit in range(6) for _ in "123"),
            *"xyznkp" * 15,
            *(chance.choice(_CAPITALS).lower() + a for a in chance.sample(acronyms, 100)),
            *(a.title() + b.title() for a, b in zip(english[:300], english[300:], strict=False)),
            *(word.title() for word in chance.choices(self._loans, k=_TERMS)),
            *chance.choices(self._loans, k=_TERMS),
        ]

    def added_to(self, forms: list[str], following: list[str]) -> list[str]:
        """`following` is the next sentence of the text, if that is known."""
        if _may_run_together(forms, following) and self._happens("two-main-clauses"):
            forms = [*forms[:-1], ",", following[0].lower(), *following[1:]]
        elif self._happens("fragment"):
            forms = self._fragment(forms) or forms
        elif self._happens("infinitive-item"):
            forms = self._from_an_infinitive(forms) or forms
        if self._happens("formula-for-clause"):
            forms = _with_formula(forms)
        # A writer who uses such things uses many.
        if self._chance.random() < 0.5:
            forms = [new for at, form in enumerate(forms) for new in self._instead(form, at == 0)]
        if forms[-1] == "." and len(forms) > 2:
            if self._happens("citation"):
                forms = [*forms[:-1], OPAQUE, "."]
            if self._happens("no-full-stop"):
                forms = forms[:-1]
        return forms

    def _is_bare_noun(self, word: str) -> bool:
        facts = self._facts(word)
        return facts.classes == _NOUN and facts.forms == {"singular"}

    def _happens(self, name: str, factor: float = 1) -> bool:
        return self._chance.random() < factor * _CHANCES[name]

    def _instead(self, form: str, first: bool) -> list[str]:
        if form[0].isdigit():
            return [OPAQUE if self._happens("opaque-for-number", 2) else form]
        if len(form) < 4 or not form.isalpha():
            return [form]
        facts, choice = self._facts(form), self._chance.choice
        if facts.classes == _NAME and not form.endswith("s") and self._chance.random() < 0.3:
            return [choice((OPAQUE, self._term(first)))]
        if facts.classes != _NOUN or form.endswith("s"):
            return [form]
        if self._happens("term-before-noun", 3):
            term = self._term(first) if self._chance.random() < 0.9 else choice(self._nouns)
            whole = term + choice(_JOINTS) + form.lower()
            shares_noun = not first and self._happens("two-terms")
            return [self._term(first) + "-", "og", whole] if shares_noun else [whole]
        if self._happens("loan-before-noun", 3):
            loan = choice(self._loans)
            return [(loan.title() if first else loan) + choice(("", *_JOINTS)) + form.lower()]
        if self._happens("opaque-for-word", 4):
            return [choice((OPAQUE, OPAQUE, self._term(first)))]
        if self._happens("opaque-after-noun", 4):
            name = choice(self._terms if self._chance.random() < 0.8 else self._nouns)
            return [form, choice((OPAQUE, name.title()))]
        if self._happens("loan-for-noun", 4):
            return self._loan(form, first)
        return [form]

    def _term(self, first: bool) -> str:
        term = self._chance.choice(self._terms)
        return term[0].upper() + term[1:] if first else term

    def _loan(self, noun: str, first: bool) -> list[str]:
        """An English word, or two, in the form of a noun."""
        forms, choice = self._facts(noun).forms, self._chance.choice
        ending = ""
        if "plural-definite" in forms:
            ending = "erne"
        elif "singular-definite" in forms:
            ending = noun[-2:]
        elif "singular" not in forms:
            ending = choice(("s", "s", "er"))
        loan = choice(self._loans)
        loans = [(loan.removesuffix("e") if ending[:1] == "e" else loan) + ending]
        if ending in ("", "s") and self._chance.random() < 0.4:
            loans.insert(0, choice(self._loans))
        return [w.title() for w in loans] if first or self._chance.random() < 0.2 else loans

    def _from_an_infinitive(self, forms: list[str]) -> list[str]:
        """An item of a list that goes on from `Du skal:`."""
        for at, form in enumerate(forms[1:-3], 1):
            if forms[at - 1] in ("at", "skal", "kan") and self._facts(form).forms == {"infinitive"}:
                end = forms.index(",", at) if "," in forms[at:] else len(forms)
                return [form.capitalize(), *forms[at + 1 : end]] if end - at > 2 else []
        return []

    def _fragment(self, forms: list[str]) -> list[str]:
        """A noun phrase with what follows it, as in a heading or a list."""
        starts = [
            at + 1
            for at, form in enumerate(forms)
            if form.isalpha() and self._facts(form).classes <= {"verb", "preposition", "adverb"}
        ]
        start = end = self._chance.choice(starts) if starts else len(forms)
        for at in range(start, len(forms)):
            classes = self._facts(forms[at]).classes
            if not forms[at].isalpha() or classes == {"verb"} or "conjunction" in classes:
                break
            if classes == _NOUN:
                end = at + 1
        if end - start < 2:
            return []
        return [forms[start].capitalize(), *forms[start + 1 : end], *self._chance.choice(("", "."))]

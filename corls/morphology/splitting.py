"""The top split of a word that the lexicon lists whole.

The word is known to be right, so any linking letter will do. The danger is the opposite one: to
find parts in a simple word such as `rapport`.
"""

from collections.abc import Callable, Iterator, Sequence

from corls.lexicon.entries import Form
from corls.lexicon.index import Lexicon
from corls.lexicon.nearby import COMMON
from corls.lexicon.tags import Tag
from corls.morphology.constituents import Constituent, Constituents, is_affix, part_list
from corls.morphology.joining import as_suffix, preference
from corls.morphology.morphs import TAG_OF_CATEGORY, joined, templates
from corls.morphology.reading import Part, Reading

_HIGHEST_COST = 8.6
_MUCH_USED = 4.0
_OUTSIDE_COST = 7.0
"""What a first part costs that is no listed word."""
_SURE_LENGTH = 5
"""Two parts that are this long do not meet by chance."""


class ListedSplitter:
    def __init__(
        self,
        lexicon: Lexicon,
        constituents: Constituents,
        readings: Callable[[str], Sequence[Reading]],
    ) -> None:
        self._lexicon = lexicon
        self._constituents = constituents
        self._readings = readings

    def split(self, whole: Form) -> tuple[Part, ...]:
        lexeme, text = whole.lexeme, whole.text.removesuffix("-")
        if lexeme.word_class not in ("noun", "verb", "adjective", "other"):
            return ()
        if " " in text or (len(lexeme.lemma) < 5 and lexeme.cor):
            return ()
        if "-" in text:
            return next((r.parts for r in self._readings(text) if _agrees(whole, r.parts[-1])), ())
        splits = list(self._splits(whole, text))
        if lexeme.word_class == "noun":
            # `havvindmøllerne` are mills and not millers, as its lemma shows.
            splits = [split for split in splits if lexeme.lemma.endswith(split[2].lemma)] or splits
        best = min(splits, key=lambda s: s[0] - preference(s[1:]), default=None)
        if best is None:
            return ()
        parts = best[1], as_suffix(best[1], best[2])
        # With an affix that COR lacks, one of COR's words is a derivation and no compound.
        derived = any(not (p.parts or (p.form and p.form.id)) and len(p.lemma) < 5 for p in parts)
        return () if derived and lexeme.cor else parts

    def split_unknown(self, text: str, tag: Tag) -> tuple[Part, ...]:
        """An unknown noun that ends in one of COR's: its first part is outside COR."""
        frequency = self._lexicon.frequency
        for cut in range(3, len(text) - _SURE_LENGTH + 1):
            for _, last, _ in self._constituents.lasts(text[cut:]):
                form = last.form
                # A short or rare word ends an unknown one by chance.
                is_sure = len(last.lemma) >= _SURE_LENGTH and frequency(last.lemma) >= COMMON
                if form and form.id and form.tag is tag and is_sure:
                    start = text[:cut]
                    stem = start.removesuffix("-")
                    return Part(stem, start[len(stem) :], stem, None), last
        return ()

    def _splits(self, whole: Form, text: str) -> Iterator[tuple[float, Part, Part]]:
        firsts: dict[int, list[Constituent]] = {}
        for first in self._constituents.firsts(text):
            firsts.setdefault(len(first.part.text + first.part.link), []).append(first)
        in_cor = whole.lexeme.cor is not None
        lemma = whole.lexeme.lemma
        simple = (end for end in range(len(lemma), 3, -1) if lemma[:end] in part_list("simple"))
        for cut in range(next(simple, 1), min(len(text), len(lemma)) - 1):
            start = text[:cut]
            # A short word of COR's is simple, unless it has a known first part or a suffix.
            short = cut < 3 or (in_cor and min(cut, len(text) - cut) < 4)
            if short and cut not in firsts and text[cut:] not in templates().suffixes:
                continue
            for last in self._constituents.lasts(text[cut:]):
                if not _agrees(whole, last.part, start) or self._derived(whole, start, last.part):
                    continue
                for first in firsts.get(cut) or self._loose_firsts(start, whole, last):
                    category = joined(first.category, first.part.link, last.category)
                    if category is None or not self._convincing(whole, first, last):
                        continue
                    if not is_affix(last) or TAG_OF_CATEGORY[category] is whole.tag:
                        other_tag = TAG_OF_CATEGORY[category] is not whole.tag
                        yield first.cost + last.cost + other_tag, first.part, last.part

    def _derived(self, whole: Form, start: str, last: Part) -> bool:
        """Whether a prefix or an ending explains the word better: `bedrager`, `parkering`."""
        lemma, forms = whole.lexeme.lemma, self._lexicon.forms
        if start in part_list("opaque-prefixes"):
            return not (start in ("for", "eks", "pro") and whole.id is None and whole.tag.gender)
        if whole.id and len(start) <= 3 and start in part_list("particles"):
            # `tiltag` and `udgift` come of verbs, and have no roof or poison in them.
            return whole.tag.word_class != "verb" and len(last.lemma) <= 5
        if len(start) <= 4:
            for prefix in ("be", "for"):
                if start.startswith(prefix) and any(f.id for f in forms(lemma[len(prefix) :])):
                    return True
        if whole.id and last.lemma in part_list("chance-endings"):
            return not start.endswith("s")
        if last.lemma == "ring" and start.endswith("e") and len(start) > 6:
            return True
        if last.lemma in ("ring", "ret", "ling", "net"):
            verb = lemma.removesuffix("ing").removesuffix("et") + "e"
            return any(form.tag.verb_form == "infinitive" for form in forms(verb))
        return last.lemma == "lighed" and bool(forms(lemma.removesuffix("hed")))

    def _loose_firsts(self, text: str, whole: Form, last: Constituent) -> list[Constituent]:
        if first := self._constituents.any_first(text):
            return [first]
        for link in ("s", "") if text.endswith("s") else ("",):
            stem = text.removesuffix(link)
            for reading in self._readings(stem) if len(stem) > 6 else ():
                if reading.lemma == stem:
                    part = Part(stem, link, stem, None, reading.parts)
                    return [Constituent(_OUTSIDE_COST - 1, part, "andet")]
        if whole.lexeme.cor is None and len(last.part.lemma) >= _SURE_LENGTH and len(text) > 3:
            return [Constituent(_OUTSIDE_COST, Part(text, "", text, None), "andet")]
        return []

    def _convincing(self, whole: Form, first: Constituent, last: Constituent) -> bool:
        """Whether a listed word is the compound that it can be read as."""
        sizes = len(first.part.text), len(last.part.lemma)
        form = first.part.form
        if whole.id and form and not form.id and first.cost > _MUCH_USED and not self.split(form):
            return False
        if min(sizes) >= _SURE_LENGTH or (is_affix(last) and sizes[0] > 2):
            return True
        if whole.lexeme.cor is None:
            return first.cost + last.cost <= _HIGHEST_COST + 2 or sizes[1] >= _SURE_LENGTH
        if first.cost + last.cost > _HIGHEST_COST + 0.3 * max(sum(sizes) - 7, 0):
            return False
        # A compound is rarely much commoner than its parts are.
        frequency = self._lexicon.frequency
        rarest = min((frequency(c.part.lemma) for c in (first, last) if not is_affix(c)), default=0)
        return sum(sizes) > 8 or frequency(whole.lexeme.lemma) < rarest + 0.3


def _agrees(whole: Form, last: Part, start: str | None = None) -> bool:
    """A compound has its last part's tag, or is an adjective of a participle."""
    tag = whole.tag
    if last.form is None or last.form.tag.word_class == "suffix":
        return start is None or whole.lexeme.lemma == start + last.lemma
    own = last.form.tag
    if tag.word_class == "other":
        return own.word_class == "noun"
    if tag.degree == "positive" and own.verb_form == "participle":
        features = ((own.number, tag.number), (own.gender, tag.gender))
        return all(a == b or None in (a, b) for a, b in features)
    if start is not None and whole.lexeme.lemma.lower() != (start + last.lemma).lower():
        # Outside COR, the lexicon may have taken an inflected form for a lemma.
        if whole.lexeme.cor or len(last.lemma) < _SURE_LENGTH:
            return False
        return own.word_class == tag.word_class and own.case == tag.case
    if own.word_class == tag.word_class == "noun" and None in (own.gender, tag.gender):
        return (own.number, own.definiteness, own.case) == (tag.number, tag.definiteness, tag.case)
    return own is tag

"""Variants of training sentences, for the kinds of text that PAROLE has little of.

A checker meets missing commas, wrong agreement and wrong verb forms, and must still see the
words for what they are. It also meets headings, instructions, and `du` and `jeg`.
"""

from collections.abc import Iterator
from random import Random

from corpus import Gold

from corls.lexicon.index import Lexicon
from corls.tagging.labels import label_named

_PRESENT, _INFINITIVE, _IMPERATIVE = "VADR=----A-", "VAF-=----A-", "VAM-=------"
_PERSONS = [Gold("du", "du", "PP2CSN-NU"), Gold("jeg", "jeg", "PP1CSN-NU")]
_OTHER_GENDER = {
    ("en", "PI-CSU--U"): Gold("et", "en", "PI-NSU--U"),
    ("et", "PI-NSU--U"): Gold("en", "en", "PI-CSU--U"),
    ("den", "PD-CSU--U"): Gold("det", "den", "PD-NSU--U"),
    ("det", "PD-NSU--U"): Gold("den", "den", "PD-CSU--U"),
}
_NO_COMMANDS = ("kunne", "skulle", "ville", "måtte", "have", "være", "blive")


def variants(sentence: list[Gold], lexicon: Lexicon, chance: Random) -> Iterator[list[Gold]]:
    if chance.random() < 0.2:
        careless = [_slip(gold, chance) for gold in sentence if gold.form != ","]
        yield careless[:-1] if chance.random() < 0.3 and len(careless) > 1 else careless
    if chance.random() < 0.2 and (command := _command(sentence, lexicon)):
        yield _capitalised(command)
    if chance.random() < 0.1 and (heading := _heading(sentence)):
        yield _capitalised(heading)


def _slip(gold: Gold, chance: Random) -> Gold:
    """The word, or a wrong form of it with that form's own label."""
    form, lemma, label = gold
    if form in ("han", "hun", "man"):
        return chance.choice(_PERSONS)
    if chance.random() > 0.25:
        return gold
    if label == _PRESENT and form == lemma + "r" and lemma.endswith("e"):
        return Gold(lemma, lemma, _INFINITIVE)
    if label == _INFINITIVE and form.endswith("e") and lemma not in _NO_COMMANDS:
        return Gold(form + "r", lemma, _PRESENT)
    return _OTHER_GENDER.get((form, label), gold)


def _command(sentence: list[Gold], lexicon: Lexicon) -> list[Gold]:
    """The sentence from its last infinitive on, with that verb in the imperative."""
    for place in range(len(sentence) - 3, 0, -1):
        form, lemma, label = sentence[place]
        if label == _INFINITIVE and lemma not in _NO_COMMANDS:
            for listed in lexicon.forms(form):
                for other in lexicon.paradigm(listed.lexeme):
                    if other.tag.verb_form == "imperative":
                        return [Gold(other.text, lemma, _IMPERATIVE), *sentence[place + 1 :]]
    return []


def _heading(sentence: list[Gold]) -> list[Gold]:
    """The sentence's end from a noun phrase after a preposition, if no verb follows."""
    heading: list[Gold] = []
    for place in range(len(sentence) - 2, 0, -1):
        label = sentence[place].label
        if not label or label[0] in "VXU" or label == "CS":
            break
        if sentence[place - 1].label == "SP" and label_named(label).upos in ("NOUN", "ADJ"):
            heading = sentence[place:-1]
    return heading


def _capitalised(sentence: list[Gold]) -> list[Gold]:
    first = sentence[0]
    return [first._replace(form=first.form[0].upper() + first.form[1:]), *sentence[1:]]

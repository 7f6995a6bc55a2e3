"""Variants of training sentences, for the kinds of text that PAROLE has little of.

A checker meets missing commas, wrong agreement and wrong verb forms, and must still see the
words for what they are. It also meets headings, instructions, and `du` and `jeg`.
"""

from collections.abc import Iterator
from itertools import takewhile
from random import Random

from corls.lexicon.index import Lexicon
from corls.tagging.labels import label_named
from grammar.training.tagger.parole import Gold

_PRESENT, _INFINITIVE, _IMPERATIVE = "VADR=----A-", "VAF-=----A-", "VAM-=------"
_PERSONS = [Gold("du", "du", "PP2CSN-NU"), Gold("jeg", "jeg", "PP1CSN-NU")]
_OTHER_GENDER = {
    ("en", "PI-CSU--U"): Gold("et", "en", "PI-NSU--U"),
    ("et", "PI-NSU--U"): Gold("en", "en", "PI-CSU--U"),
    ("den", "PD-CSU--U"): Gold("det", "den", "PD-NSU--U"),
    ("det", "PD-NSU--U"): Gold("den", "den", "PD-CSU--U"),
    ("denne", "PD-CSU--U"): Gold("dette", "denne", "PD-NSU--U"),
    ("dette", "PD-NSU--U"): Gold("denne", "denne", "PD-CSU--U"),
    ("sin", "PO3CSUSYU"): Gold("sit", "sin", "PO3NSUSYU"),
    ("sit", "PO3NSUSYU"): Gold("sin", "sin", "PO3CSUSYU"),
}
_COMMA, _AND = Gold(",", ",", "XP,"), Gold("og", "og", "CC")
_JOINS = [[_AND], [_COMMA, _AND], [_COMMA]]
_NO_COMMANDS = ("kunne", "skulle", "ville", "måtte", "have", "være", "blive")


def variants(sentence: list[Gold], lexicon: Lexicon, chance: Random) -> Iterator[list[Gold]]:
    if chance.random() < 0.2:
        careless = [_slip(gold, chance) for gold in sentence if gold.form != ","]
        yield careless[:-1] if chance.random() < 0.3 and len(careless) > 1 else careless
    yield from fragments(sentence, lexicon, chance)


def fragments(sentence: list[Gold], lexicon: Lexicon, chance: Random) -> Iterator[list[Gold]]:
    """Commands and headings."""
    # Only a word that may or may not be an imperative (`klik`, `brug`) has much to teach.
    command = _command(sentence, lexicon)
    if command and chance.random() < (0.4 if _may_command(command[0], lexicon) else 0.05):
        yield _capitalised(command)
        if chance.random() < 0.4 and (before := _first_clause(command)):
            yield [*_capitalised(before), *chance.choice(_JOINS), *command]
    for heading in _headings(sentence):
        if chance.random() < (0.2 if _may_command(heading[0], lexicon) else 0.04):
            yield _capitalised(heading)


def _may_command(gold: Gold, lexicon: Lexicon) -> bool:
    return len({form.tag.verb_form == "imperative" for form in lexicon.forms(gold.form)}) == 2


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
    if label == "ANPCSU=IU" and form == lemma and form.endswith(("ig", "r", "l")):
        return Gold(form + "t", lemma, "ANPNSU=IU")
    if label in ("ANPNSU=IU", "ANP[CN]PU=[DI]U") and not lemma.endswith(("e", "t", "sk", "al")):
        return Gold(lemma, lemma, "ANPCSU=IU")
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


def _first_clause(command: list[Gold]) -> list[Gold]:
    return list(takewhile(lambda gold: gold.label[:2] not in ("XP", "CC", "CS"), command))


def _headings(sentence: list[Gold]) -> Iterator[list[Gold]]:
    """The sentence's verbless ends that begin with an indefinite noun or an adjective."""
    for place in range(len(sentence) - 2, 0, -1):
        name = sentence[place].label
        if not name or name[0] in "VXU" or name == "CS":
            break
        label = label_named(name)
        if label.upos in ("NOUN", "ADJ") and label.definiteness != "definite":
            yield sentence[place:-1]


def _capitalised(sentence: list[Gold]) -> list[Gold]:
    first = sentence[0]
    return [first._replace(form=first.form[0].upper() + first.form[1:]), *sentence[1:]]

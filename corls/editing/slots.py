"""The reading and the forms that a word's place asks for."""

from corls.common.word_sets import word_set
from corls.editing.predicatives import of_subject
from corls.lexicon.tags import TAGS, Tag
from corls.morphology.reading import Reading
from corls.pipeline.sentence import Sentence
from corls.syntax.agreement import adjective_slots, noun_slots
from corls.syntax.phrase import SINGULAR
from corls.syntax.places import noun_phrase_of
from corls.tagging.word import low


def reading_at(sentence: Sentence, index: int) -> Reading:
    """The tagger's reading, but for two slips that the word's place gives away."""
    words, word = sentence.words, sentence.words[index]
    tag = word.reading.tag
    if tag.word_class == "noun":
        # `Lejligheden er dyr.`
        adjectives = [r for r in word.readings if r.tag.degree == "positive" and r.tag.gender]
        if adjectives and tag.definiteness != "definite":
            slots = of_subject(sentence, index)
            fitting = (r for r in adjectives if adjective_slots(r.tag) & slots)
            return next(fitting, word.reading)
    elif tag.verb_form == "finite" and low(words, index - 1) in word_set("demonstratives"):
        # `Den købte bil er rød.`
        after = [other.reading.tag for other in words[index + 1 : index + 3]]
        if len(after) == 2 and after[0].word_class == "noun" and after[1].verb_form == "finite":
            number = after[0].number
            same = (r for r in word.readings if r.lemma == word.reading.lemma)
            fitting = (
                r for r in same if r.tag.verb_form == "participle" and r.tag.number == number
            )
            return next(fitting, word.reading)
    return word.reading


def possible_tags(sentence: Sentence, index: int) -> list[Tag]:
    """The slots of its paradigm that a word may stand in here, the likeliest first."""
    word, analysis = sentence.words[index], sentence.analysis
    lemma, chosen, *_ = reading_at(sentence, index)
    alike = (
        r.tag
        for r in word.readings
        if (r.lemma, r.tag.word_class) == (lemma, chosen.word_class)
        if r.tag.case == chosen.case and r.tag.compounding == chosen.compounding
    )
    tags = list(dict.fromkeys((chosen, *alike)))
    phrase = noun_phrase_of(analysis, index)
    if chosen.word_class == "noun":
        slots = phrase.slots if phrase and phrase.head == index else 0
        own = [tag for tag in tags if tag.gender == chosen.gender]
        if index and sentence.words[index - 1].upos == "NUM" and chosen.number == "plural":
            return [chosen]
        return [tag for tag in own if noun_slots(tag) & slots] or own
    if chosen.word_class == "verb" and not (phrase and index in phrase.adjectives):
        return [chosen]
    said = of_subject(sentence, index)
    if said and not said & SINGULAR and chosen.degree == "positive":
        return [TAGS["adj.pl"]]  # Also for `vi er klar`, which need not agree.
    slots = said or (phrase.slots if phrase else 0)
    if chosen.word_class == "verb":
        tags = [tag for tag in tags if tag.verb_form == "participle"]
    if fitting := [tag for tag in tags if adjective_slots(tag) & slots]:
        return fitting
    return [chosen] if chosen.adverbial or not tags else tags

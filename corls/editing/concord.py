"""The words of a sentence that take a noun's gender, and the form that a word's place asks for."""

from collections.abc import Iterator, Sequence

from corls.editing.inflection import agreeing
from corls.lexicon.index import Lexicon
from corls.lexicon.tags import TAGS, Tag
from corls.morphology.reading import Reading
from corls.pipeline.sentence import Sentence
from corls.syntax.agreement import adjective_slots, as_predicative, noun_slots
from corls.syntax.analysis import Analysis, Clause, Constituent
from corls.syntax.phrase import COMMON, INDEFINITE, NEUTER, SINGULAR, Phrase
from corls.syntax.places import noun_phrase_of, place_of, subject_head
from corls.syntax.vocabulary import vocabulary, word_set
from corls.tagging.word import Word, low

_JOINERS = ("og", "eller", "men", ",", "/")
_ASIDES = frozenset("\"'»«“”„‘’()")
_ARTICLES = ("en", "et", "den", "det")
_BEFORE_ARTICLE = ("så", "for", "hvor")
"""`så stor en bil`"""
_AMOUNTS = ("noget", "alt", "meget", "meste", "halve", "hele", "lidt")
"""Neuter whatever they are an amount of: `det meste af byerne`."""
_LONGEST_INSERT = 7


def gender_of(tag: Tag) -> int:
    """0 for a word without one."""
    return {"common": COMMON, "neuter": NEUTER, None: 0}[tag.gender]


def in_gender(
    lexicon: Lexicon, sentence: Sentence, head: int, gender: int, tag: Tag
) -> dict[int, str]:
    """New spellings, by the word's index, for when a noun or a pronoun takes another gender."""
    spellings = {}
    for index in dict.fromkeys(_followers(sentence, head, tag, SINGULAR & ~gender)):
        if text := regendered(lexicon, sentence.words[index], gender):
            spellings[index] = text
    return spellings


def regendered(lexicon: Lexicon, word: Word, gender: int) -> str | None:
    """A determiner or an adjective in a gender. None if it fits as it is."""
    form = word.token.form.lower()
    if form in vocabulary().determiners:
        if not _is_determiner(form, SINGULAR & ~gender):
            return None
        text = agreeing(lexicon, word, gender)
        return text.replace("e", "é", 1) if text and form[0] == "é" else text
    inflected = [
        r
        for r in word.readings
        if (r.tag.degree == "positive" or r.tag.verb_form == "participle") and not r.tag.adverbial
        if adjective_slots(r.tag) & SINGULAR & INDEFINITE
    ]
    same = [r for r in inflected if r.lemma == word.reading.lemma] or inflected
    fits = any(adjective_slots(r.tag) & gender & INDEFINITE for r in same)
    if form == "megen" and gender == NEUTER:
        return "meget"
    if form == "meget" or (fits and not (form == "sådan" and gender == NEUTER)):
        return None
    if form in word_set("strong"):
        same = list(word.readings)
    return agreeing(lexicon, word._replace(readings=tuple(same)), gender & INDEFINITE)


def reading_at(sentence: Sentence, index: int) -> Reading:
    """The tagger's reading, but for two slips that the word's place gives away."""
    words, word = sentence.words, sentence.words[index]
    tag = word.reading.tag
    if tag.word_class == "noun":
        # `Lejligheden er dyr.`
        adjectives = [r for r in word.readings if r.tag.degree == "positive" and r.tag.gender]
        if adjectives and tag.definiteness != "definite":
            slots = _of_subject(sentence, index)
            fitting = (r for r in adjectives if adjective_slots(r.tag) & slots)
            return next(fitting, word.reading)
    elif tag.verb_form == "finite" and low(words, index - 1) in ("den", "det", "de"):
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
    said = _of_subject(sentence, index)
    if said and not said & SINGULAR and chosen.degree == "positive":
        return [TAGS["adj.pl"]]  # Also for `vi er klar`, which need not agree.
    slots = said or (phrase.slots if phrase else 0)
    if chosen.word_class == "verb":
        tags = [tag for tag in tags if tag.verb_form == "participle"]
    if fitting := [tag for tag in tags if adjective_slots(tag) & slots]:
        return fitting
    return [chosen] if chosen.adverbial or not tags else tags


def _of_subject(sentence: Sentence, index: int) -> int:
    """The slots that a predicative must fit; 0 for any other word."""
    analysis = sentence.analysis
    place = place_of(analysis, index)
    if not (place and index in _said_of_subject(sentence.words, place.clause)):
        return 0
    subject, head = analysis.subject_of(place.clause), subject_head(analysis, place.clause)
    if subject is None or head is None:
        return 0
    if subject.conjuncts:
        return INDEFINITE & ~SINGULAR
    phrase = noun_phrase_of(analysis, head)
    return as_predicative(phrase.slots) if phrase else NEUTER & INDEFINITE


def _said_of_subject(words: Sequence[Word], clause: Clause) -> Iterator[int]:
    """The words that stand as a clause's predicative adjectives, whatever they were tagged as."""
    verb = words[clause.verbs[-1]].reading.lemma if clause.verbs else ""
    parts = clause.having("predicative")
    if not (clause.having("object") or clause.gap):
        parts += _said_of_object(words, clause)  # `står tom`, `blev malet blåt`
    if verb == "se" and any(low(words, part.start) == "ud" for part in clause.constituents):
        parts += clause.having("object", "adverbial")
    elif verb in word_set("verb.pred") and not any(part.phrase for part in parts):
        # `er for dyr`, and `var så voldsomt, at …`
        parts += [p for p in clause.having("adverbial") if low(words, p.start) in ("så", "for")]
    for part in (part for top in parts for part in (top, *top.conjuncts)):
        phrase = part.phrase
        if phrase and phrase.kind == "preposition" and low(words, phrase.head) == "for":
            phrase = phrase.complement
        if phrase and (phrase.kind == "adjective" or _is_state(words, phrase)):
            is_adverb = part.function == "adverbial" and low(words, phrase.head) in word_set(
                "adverb.sentence"
            )
            yield from () if is_adverb else (*phrase.adjectives, phrase.head)
        elif phrase and phrase.kind == "noun" and words[phrase.head].upos in ("NOUN", "ADJ"):
            before = range(phrase.start, phrase.head)
            if all(low(words, at) in word_set("adverb.degree") for at in before):
                yield phrase.head


def _said_of_object(words: Sequence[Word], clause: Clause) -> list[Constituent]:
    """With the adjectives of state that were taken for adverbs: `malede huset blåt`."""
    parts = clause.having("object-predicative")
    verb = words[clause.verbs[-1]].reading.lemma if clause.verbs else ""
    ends = {part.end for part in clause.having("object")}
    for part in clause.having("adverbial") if verb in word_set("verb.opred") else ():
        if part.phrase is None or part.phrase.kind != "adverb":
            continue
        is_result = verb == "gøre" and part.start in ends and _is_result(words, part.phrase.head)
        if is_result or _is_state(words, part.phrase):
            parts.append(part)
    return parts


def _is_result(words: Sequence[Word], at: int) -> bool:
    """`gør brevet offentligt`, but not `gør arbejdet hurtigt`."""
    lemma, tag, *_ = words[at].reading
    is_adverb = low(words, at) in word_set("adverb.sentence") | word_set("adverb.degree")
    is_manner = lemma in word_set("manner") or lemma in ("god", "rigtig", "forkert")
    return tag.word_class == "adjective" and not (is_adverb or is_manner)


def _is_state(words: Sequence[Word], phrase: Phrase) -> bool:
    reading = words[phrase.head].reading
    return phrase.kind == "adverb" and reading.lemma in word_set("states")


def _followers(sentence: Sentence, head: int, tag: Tag, old: int) -> Iterator[int]:
    words = sentence.words
    phrase = noun_phrase_of(sentence.analysis, head)
    if phrase is None or phrase.head != head:
        phrase = Phrase("noun", head, head + 1, head)
    if tag.number == "plural":
        yield from _one_of(sentence, phrase, old)
        return
    if tag.word_class == "noun":
        yield from _attributes(words, phrase, old)
    # `Vand er sundt` and `Mælk er sundt`: of a thing in general, the neuter is used.
    is_general = phrase.start == head and tag.definiteness == "indefinite" and old == NEUTER
    if tag.case != "genitive" and not is_general:
        said = _predicatives(sentence, head, old)
        yield from (at for at in said if low(words, at) not in word_set("fixed-predicatives"))
        yield from _compared(sentence, head, old)


def _attributes(words: Sequence[Word], phrase: Phrase, old: int) -> Iterator[int]:
    """What stands before a noun. The parser's phrase is extended where it lacks its beginning."""
    start = phrase.possessor.end if phrase.possessor else phrase.start
    known = range(start, phrase.head)
    is_suffixed = words[phrase.head].reading.tag.definiteness == "definite"
    has_opening = phrase.possessor or any(_determines(words, at, old) for at in known)
    if not (has_opening or is_suffixed) and phrase.determiner is None:
        start = _opening(words, start, phrase.head, old)
    if not (is_suffixed or phrase.possessor):
        start = _with_sister(words, start, old)
    is_definite = is_suffixed
    for at in range(start, phrase.head):
        form = low(words, at)
        if (form, low(words, at + 1)) == ("alt", "for") or (form == "ny" and phrase.possessor):
            continue
        if determiner := vocabulary().determiners.get(form):
            # In `hver sin bil`, `hver` tells of the owners.
            if low(words, at + 1) not in ("sin", "sit") or form not in ("hver", "hvert"):
                yield at
            is_definite = is_suffixed or not determiner.slots & INDEFINITE
        elif form in word_set("strong") or (
            not is_definite and _is_attribute(words, at, phrase, at in known)
        ):
            yield at


def _is_attribute(words: Sequence[Word], at: int, phrase: Phrase, is_parsed: bool) -> bool:
    form, after = low(words, at), low(words, at + 1)
    if after in ("en", "et"):
        return low(words, at - 1) in _BEFORE_ARTICLE
    if form in word_set("adverb.degree") and at + 1 < phrase.head and after not in _JOINERS:
        return False
    is_adjective = words[at].reading.tag.word_class == "adjective" and words[at].upos != "ADV"
    return is_adjective or (is_parsed and at in phrase.adjectives)


def _determines(words: Sequence[Word], at: int, gender: int) -> bool:
    return _is_determiner(low(words, at), gender)


def _is_determiner(form: str, gender: int) -> bool:
    """Whether it is a determiner of this gender only. `noget` counts as neuter."""
    determiner = vocabulary().determiners.get(form)
    slots = NEUTER if form == "noget" else determiner.slots & SINGULAR if determiner else 0
    return bool(slots) and not slots & ~gender


def _describes(words: Sequence[Word], at: int) -> bool:
    word = words[at]
    return (
        word.upos in ("ADJ", "ADV", "NUM")
        or word.reading.tag.verb_form == "participle"
        or word.token.kind == "opaque"
        or word.token.form in _ASIDES
        or word.token.form.endswith("-")
        or low(words, at) in word_set("strong")
    )


def _opening(words: Sequence[Word], start: int, head: int, old: int) -> int:
    """Where the determiner stands that the parser left outside the phrase, if there is one."""
    at = start - 1
    while at >= 0 and not _determines(words, at, old):
        is_between = (
            low(words, at) in _JOINERS and at + 1 < head and at and _describes(words, at - 1)
        )
        if not (_describes(words, at) or is_between or low(words, at) in ("som", "helst")):
            break
        at -= 1
    is_sure = low(words, at) in ("en", "et") or low(words, at + 2) == "helst"
    if _determines(words, at, old) and (is_sure or words[at].upos == "DET"):
        return at
    for at in range(start - 2, max(start - _LONGEST_INSERT, 0) - 1, -1):
        if words[at + 1].reading.tag.verb_form in ("finite", "infinitive"):
            break
        if words[at].upos == "DET" and _determines(words, at, old):
            return at if _reaches(words, at, start, head) else start
    return start


def _reaches(words: Sequence[Word], determiner: int, start: int, head: int) -> bool:
    """Whether a determiner has no noun of its own, and so belongs to a later one."""
    for at in range(determiner + 1, start):
        word = words[at]
        if word.upos == "ADP":  # `en for mig vigtig sag`, `en god og på mange måder ny bog`
            return start < head and (at == determiner + 1 or low(words, at - 1) in _JOINERS)
        if word.upos == "NOUN":  # `en fem meter dyb hule`
            is_measure = words[at - 1].upos == "NUM" or low(words, at - 1) in word_set("amounts")
            if not (is_measure and (start < head or words[start - 1].upos == "ADJ")):
                return False
        elif word.upos in ("PROPN", "X"):  # `en Volvo lastbil`
            continue
        elif not _describes(words, at) and (low(words, at) not in _JOINERS or start == head):
            return False
    return True


def _with_sister(words: Sequence[Word], start: int, old: int) -> int:
    """Takes in `en stor og` before `en lille bil`, `en eller` before `anden`, and `så stor`."""
    if low(words, start) in ("en", "et") and low(words, start - 2) in _BEFORE_ARTICLE:
        return start - 1 if words[start - 1].upos in ("ADJ", "ADV") else start
    if low(words, start) in ("hvilken", "hvilket") and low(words, start - 1) in ("en", "et"):
        return start - 1
    if low(words, start - 1) not in ("og", "eller", "som", "end"):
        return start
    at = start - 2
    while at >= 0 and (words[at].upos == "ADJ" or low(words, at) in word_set("strong")):
        at -= 1
    if at == start - 2:
        is_one = low(words, at) in ("en", "et") and low(words, start - 1) in _JOINERS
        is_sister = is_one or low(words, start) in _possessives(words, at)
    else:
        is_sister = low(words, start) == low(words, at) and _describes(words, start + 1)
    return at if is_sister and _determines(words, at, old) else start


def _possessives(words: Sequence[Word], at: int) -> tuple[str, ...]:
    """The possessives of a gender, if a word is one of them: `min eller din bil`."""
    groups = ("min", "din", "sin"), ("mit", "dit", "sit")
    return next((group for group in groups if low(words, at) in group), ())


def _one_of(sentence: Sentence, plural: Phrase, old: int) -> Iterator[int]:
    """`en af bilerne`, `den største af mine biler` and `en eller flere biler`."""
    words, at = sentence.words, plural.start - 1
    while at >= 0 and (words[at].upos in ("DET", "NUM", "ADJ") or words[at].reading.tag.case):
        if low(words, at) in ("en", "et", "én", "ét"):
            break
        at -= 1
    for one in range(max(at - 1, 0), plural.head - 2):
        if low(words, one + 1) == "eller" and low(words, one) in word_set("one"):
            yield one
    if low(words, at) != "af":
        return
    end = at = at - 1 - (low(words, at - 1) == "ud") - 2 * (low(words, at - 2) == "eller")
    while at > 0 and (words[at].upos == "ADJ" or low(words, at) in (*word_set("strong"), "ene")):
        at -= 1
    is_one = at < end or low(words, at) in word_set("one") | {"ingen"}
    if is_one and _determines(words, at, old) and low(words, end) not in _AMOUNTS:
        start = at - (low(words, at - 1) in ("hver", "hvert"))
        headless = Phrase("noun", start, end + 2, end + 1, determiner=at)
        yield from _attributes(words, headless, old)
        yield from _predicatives(sentence, end, old)


def _predicatives(sentence: Sentence, head: int, old: int) -> Iterator[int]:
    words, analysis = sentence.words, sentence.analysis
    for clause in analysis.clauses:
        described: list[Constituent] = []
        if _tells_of(analysis, clause, head):
            described += clause.having("predicative")
            said = list(_said_of_subject(words, clause))
            yield from _joined_to(words, max(said)) if said else ()
            yield from (at for at in said if reading_at(sentence, at).tag.word_class != "noun")
        elif clause.subject and head in _heads(clause.having("predicative")):
            # `Hvilken bil er din?`
            subject = clause.subject
            described += [subject] if _possessives(words, subject.start) else []
        is_gap = clause.gap == "object" and clause.antecedent == head
        if is_gap or head in _heads(clause.having("object")):
            described += _said_of_object(words, clause)
        for part in (part for top in described for part in (top, *top.conjuncts)):
            phrase = part.phrase
            if phrase and phrase.kind == "adverb" and part.function == "adverbial":
                yield phrase.head
            elif phrase and phrase.kind == "adjective":
                yield from (*phrase.adjectives, phrase.head)
            elif phrase and _is_headless(words, phrase, old):
                # `Bilen er min`, `Bilen er den største`
                yield from _attributes(words, phrase._replace(head=phrase.end), old)


def _joined_to(words: Sequence[Word], adjective: int) -> Iterator[int]:
    """A last adjective that was taken for another word: `varm og tør`, `flot, men alt for dyr`."""
    at = adjective + 1 + (low(words, adjective + 1) == ",")
    if low(words, at) not in ("og", "eller", "men"):
        return
    at += 1
    while low(words, at) in word_set("adverb.degree") | word_set("adverb.sentence"):
        at += 1
    is_last = at + 1 == len(words) or low(words, at + 1) in (".", ",", "!", "?")
    if is_last and any(reading.tag.degree == "positive" for reading in words[at].readings):
        yield at


def _heads(parts: Sequence[Constituent]) -> list[int]:
    return [part.phrase.head for part in parts if part.phrase and not part.conjuncts]


def _compared(sentence: Sentence, head: int, old: int) -> Iterator[int]:
    """`Et nyt hus er bedre end et gammelt`, where the noun is understood a second time."""
    words = sentence.words
    for at in range(head + 1, len(words)):
        if words[at].upos == "NOUN" and gender_of(words[at].reading.tag) == old:
            return
        phrase = noun_phrase_of(sentence.analysis, at) if low(words, at - 1) == "end" else None
        if phrase and phrase.start == at and _is_headless(words, phrase, old):
            yield from _attributes(words, phrase._replace(head=phrase.end), old)


def _is_headless(words: Sequence[Word], phrase: Phrase, old: int) -> bool:
    if phrase.kind != "noun" or words[phrase.head].upos in ("NOUN", "PROPN", "X", "NUM"):
        return False
    if low(words, phrase.end) == "af" or low(words, phrase.head) in _AMOUNTS:
        return False
    has_article = low(words, phrase.start) in _ARTICLES and phrase.head > phrase.start
    opens = has_article or bool(_possessives(words, phrase.start))
    return opens and _determines(words, phrase.start, old)


def _tells_of(analysis: Analysis, clause: Clause, head: int) -> bool:
    """Whether a word is a clause's subject, also an unsaid one: `Bilen plejer at være ren.`"""
    subject = analysis.subject_of(clause)
    if subject is None and clause.kind == "infinitive" and clause.parent is not None:
        above = analysis.clauses[clause.parent]
        is_free = clause.function in ("subject", "real-subject", "predicative", "modifier")
        is_taken = any(p.phrase for p in above.having("object", "indirect-object", "predicative"))
        return not (is_free or is_taken) and _tells_of(analysis, above, head)
    return bool(subject and not subject.conjuncts and subject_head(analysis, clause) == head)

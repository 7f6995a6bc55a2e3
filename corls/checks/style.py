"""Plain language: what is right, but harder to read than it need be."""

from collections.abc import Iterator

from corls.checks.candidate import Candidate
from corls.checks.context import Context
from corls.common.word_sets import word_set
from corls.editing.edit import Edit
from corls.editing.substitution import substitute, wording_of
from corls.syntax.places import noun_phrase_of
from corls.tagging.word import Word, is_plain, low

_LONGEST_SENTENCE = 35
_MOST_PASSIVES = 2
_ACTS = (("else", "e"), ("ning", "e"), ("ning", "ne"), ("ing", "e"), ("ation", "ere"))
"""The endings of a noun that names an act, each with that of its verb."""
_LONGEST_INSERTION = 10


def long_sentence(context: Context) -> Iterator[Candidate]:
    count = sum(word.token.kind == "word" for word in context.words)
    if count > _LONGEST_SENTENCE:
        yield context.point_out("style-long-sentence", 0, len(context.words), count=str(count))


def nominalisations(context: Context) -> Iterator[Candidate]:
    """`foretage en måling af` is `måle`."""
    words, analysis = context.words, context.sentence.analysis
    for clause in analysis.clauses:
        light = clause.verbs[-1] if clause.verbs else None
        if light is None or words[light].reading.lemma not in word_set("light-verbs"):
            continue
        for phrase in (part.phrase for part in clause.having("object", "real-subject")):
            verb = _verb_of(context, words[phrase.head]) if phrase else None
            if phrase is None or verb is None or phrase.start < light:
                continue
            morphology = context.pipeline.morphology
            new = wording_of(morphology, verb)
            fix = substitute(morphology, context.sentence, range(light, light + 1), light, new)
            is_bare = not phrase.adjectives and phrase.possessor is None
            is_bare &= phrase.determiner is None or low(words, phrase.determiner) in ("en", "et")
            if fix and is_bare and low(words, phrase.end) == "af" and clause.having("object"):
                cut = Edit(words[phrase.start - 1].token.end, words[phrase.end].token.end, "")
                yield context.propose("style-nominalisation", (*fix, cut), verb=verb)
            else:
                yield context.point_out("style-nominalisation", light, phrase.end, verb=verb)


def _verb_of(context: Context, word: Word) -> str | None:
    lemma = word.reading.lemma
    for ending, own in _ACTS if word.upos == "NOUN" else ():
        stem = lemma.removesuffix(ending)
        for verb in (stem + own, stem + stem[-1:] + own) if stem != lemma else ():
            if any(f.tag.verb_form == "infinitive" for f in context.lexicon.forms(verb)):
                return verb
    return None


def heavy_phrases(context: Context) -> Iterator[Candidate]:
    """`de af nævnet fastsatte regler`: a preposition and its phrase between article and noun."""
    words = context.words
    for start in range(len(words) - 4):
        first, second = low(words, start), low(words, start + 1)
        is_article = first in word_set("demonstratives") or (
            first in ("en", "et") and second != "af"
        )
        if not (is_article and second in word_set("prepositions")):
            continue
        for at in range(start + 3, min(start + _LONGEST_INSERTION, len(words) - 1)):
            if words[at].token.form == "," and low(words, at + 1) not in ("stk.", "nr."):
                break
            follows_a_noun = words[at - 1].upos in ("NOUN", "PROPN", "NUM", "PRON", "ADV", "PUNCT")
            if follows_a_noun and _is_attributive(words[at]) and words[at + 1].upos == "NOUN":
                own = noun_phrase_of(context.sentence.analysis, at + 1)
                if (
                    words[at].upos != "VERB"
                    or words[at].reading.tag.verb_form == "participle"
                    or (own and at in own.adjectives)
                ):
                    yield context.point_out(
                        "style-heavy-phrase", start, at + 2, noun=low(words, at + 1)
                    )
                break
            if words[at].reading.tag.verb_form == "finite":
                break


def _is_attributive(word: Word) -> bool:
    is_participle = any(r.tag.verb_form == "participle" for r in word.readings)
    return is_plain(word) and (is_participle or word.upos == "ADJ")


def passives(context: Context) -> Iterator[Candidate]:
    words, clauses = context.words, context.sentence.analysis.clauses
    for index in range(len(words) - 1):
        first, second = words[index].reading, words[index + 1].reading.tag
        is_passive = first.tag.voice == "passive" and first.lemma in word_set("stacking-verbs")
        if is_passive and second.verb_form == "participle" and second.tense == "past":
            yield context.point_out("style-passive", index, index + 2, "stacked")
            return
    verbs = [clause.verbs[-1] for clause in clauses if clause.passive and clause.verbs]
    if len(verbs) > _MOST_PASSIVES:
        yield context.point_out("style-passive", min(verbs), max(verbs) + 1, count=str(len(verbs)))

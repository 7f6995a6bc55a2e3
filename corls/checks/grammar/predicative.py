"""Agreement of a predicative adjective with its subject: `huset er stor`."""

from collections.abc import Iterator, Sequence

from corls.checks.finding import Finding
from corls.checks.grammar.fixes import finding, gain, tried
from corls.checks.grammar.forms import adjective_form, attributive_slots, word_list
from corls.checks.grammar.verb_groups import SUBJECT_PRONOUNS, before_adverbs, is_smooth
from corls.checks.grammar.words import is_name_like, is_plain, low
from corls.checks.rule import Check, Context, Rule
from corls.common.messages import message
from corls.pipeline.sentence import Sentence
from corls.syntax.agreement import as_predicative
from corls.syntax.analysis import Clause, Constituent
from corls.syntax.features import bits
from corls.syntax.phrase import COMMON, INDEFINITE, NEUTER, PLURAL, SINGULAR, Phrase
from corls.syntax.terms import DEGREE, MEASURE, QUANTITY, Term, terms_of
from corls.tagging.word import Word

_PRONOUNS = {
    **dict.fromkeys(("jeg", "du", "han", "hun", "den", "denne"), COMMON),
    **dict.fromkeys(("det", "dette", "hvilket"), NEUTER),
    **dict.fromkeys(("vi", "de", "i", "disse", "alle"), PLURAL),
}
_NAMES = {COMMON: "common", NEUTER: "neuter", PLURAL: "plural"}
_COPULAS = frozenset(("være", "blive", "forblive"))
_OPENERS = frozenset(("og", "så", "for", "fordi", "da", "når", "hvis", "at"))
_VERBS = _COPULAS | {"gøre", "finde"}
_REACH = 9
_SHORT = 5
_HARMLESS = -0.1
_EXEMPT = QUANTITY | DEGREE | bits("Invariable Sentence Particle Place")


def _run(context: Context) -> Iterator[Finding]:
    sentence = context.sentence
    if not _has_suspect(sentence.words):
        return
    for clause in sentence.analysis.clauses:
        if clause.finite is None:
            continue
        for part in clause.constituents:
            if part.function in ("predicative", "object-predicative") and part.field != "front":
                if not part.phrase or part.phrase.kind != "adjective":
                    continue
                for member in (part, *part.conjuncts):
                    phrase = member.phrase
                    if not phrase or phrase.kind != "adjective":
                        continue
                    if found := _check(context, clause, part, phrase):
                        yield found


def _has_suspect(words: Sequence[Word]) -> bool:
    """Whether an adjective follows a copula, and no pronoun beside that shows it to be right."""
    for verb, word in enumerate(words):
        if word.lemma not in _VERBS:
            continue
        for index in range(verb + 1, min(len(words), verb + _REACH)):
            if words[index].upos in ("ADP", "VERB", "PUNCT") and low(words, index) != "for":
                break
            if words[index].upos == "ADJ" and _may_clash(words, verb, index):
                return True
    return False


def _may_clash(words: Sequence[Word], verb: int, index: int) -> bool:
    [term] = terms_of(words[index : index + 1])
    slots = attributive_slots(term) & INDEFINITE
    if slots in (0, INDEFINITE) or not _must_agree(words, index, term):
        return False
    for at in (verb + 1, verb - 1):
        if low(words, at) in _PRONOUNS and low(words, at - 1) != "og" and words[at].upos == "PRON":
            return not slots & _PRONOUNS[low(words, at)] and _is_telling(words, index, at, slots)
    return bool(slots & SINGULAR) and _is_telling(words, index, verb, slots)


def _check(context: Context, clause: Clause, part: Constituent, phrase: Phrase) -> Finding | None:
    sentence = context.sentence
    words, index = sentence.words, phrase.head
    controller = _controller(sentence, clause, part)
    if controller is None:
        return None
    cause, wanted = controller
    if not _is_close(words, clause, part):
        return None
    [term] = terms_of(words[index : index + 1])
    slots = attributive_slots(term) & INDEFINITE
    if not slots or slots & wanted or not _must_agree(words, index, term):
        return None
    if not _is_telling(words, index, cause, slots):
        return None
    is_noun = words[cause].upos == "NOUN"
    if is_noun and not wanted & PLURAL and term.low in word_list("of-people"):
        return None
    fitting = [slot for slot in (COMMON, NEUTER, PLURAL) if slot & wanted]
    if words[cause].reading.tag.number == "plural" and wanted & PLURAL:
        fitting = [PLURAL]
    forms = [
        adjective_form(context.pipeline.lexicon, words[index], s & INDEFINITE) for s in fitting
    ]
    slot, text = fitting[0], forms[0]
    if not text or not is_smooth(sentence.analysis, min(clause.start, cause), index + 2):
        return None
    if term.noun and not context.pipeline.lexicon.frequency(text):
        return None  # It is more likely the noun: `prikken over i'et`.
    if not tried(context, {index: text}) or gain(context, {index: text}) < _HARMLESS:
        return None
    name = words[cause].token.form
    if name == "og":
        name = " ".join(word.token.form for word in words[cause - 1 : cause + 2])
    said = message(f"agreement.predicative-{_NAMES[slot]}", cause=name, right=text)
    related = [(cause, message("agreement.cause", cause=name))]
    return finding(
        sentence, "agreement-predicative", said, [{index: form} for form in forms if form], related
    )


def _is_close(words: Sequence[Word], clause: Clause, predicative: Constituent) -> bool:
    """Whether only the subject and adverbs stand between the verb and the predicative."""
    assert clause.finite is not None
    before, subject = before_adverbs(words, clause.finite), clause.subject
    if clause.kind != "relative" and low(words, before) == "der":
        return False
    if low(words, before - 1) in SUBJECT_PRONOUNS and low(words, before) in (
        "ved",
        "tror",
        "synes",
        "mener",
    ):
        return False  # `som vi ved er træt`
    if low(words, before) in SUBJECT_PRONOUNS and (subject is None or subject.end != before + 1):
        return False
    between = [
        words[at]
        for at in range(clause.verbs[-1] + 1, predicative.start)
        if not (subject and subject.start <= at < subject.end)
    ]
    if predicative.function == "object-predicative":
        between = between[:-1]
    return all(word.upos in ("ADV", "ADJ") for word in between)


def _controller(sentence: Sentence, clause: Clause, part: Constituent) -> tuple[int, int] | None:
    """The word that an adjective tells of and its genders or number, if both are certain."""
    words, analysis = sentence.words, sentence.analysis
    verb = words[clause.verbs[-1]].reading.lemma
    if part.function == "object-predicative":
        # Only `gøre det muligt at`: other objects may be followed by anything.
        assert part.phrase
        before = part.start - 1
        is_formal = verb in ("gøre", "finde") and low(words, before) == "det"
        return (before, NEUTER) if is_formal and low(words, part.end) in ("at", "for") else None
    subject = analysis.subject_of(clause)
    if verb not in _COPULAS or subject is None or subject.function != "subject":
        return None
    phrase = subject.phrase
    if clause.kind == "relative" and low(words, subject.start) in ("som", "der"):
        phrase = _antecedent(sentence, clause)
    if phrase is None or phrase.kind != "noun" or phrase.complement or phrase.mismatch:
        return None
    if _is_pair(words, subject):
        return subject.start + 1, PLURAL
    after_verb = phrase.start and words[phrase.start - 1].reading.tag.verb_form == "finite"
    if after_verb and clause.conjunction is None and clause.finite != phrase.start - 1:
        return None  # `det synes jeg er vigtigt`
    if any(p.conjuncts or p.function == "apposition" for p in subject.walk()):
        return None
    if low(words, phrase.start - 1) in ("og", "eller", "samt") and clause.coordinator is None:
        return None
    head = words[phrase.head]
    if phrase.start == phrase.head and low(words, phrase.head) in _PRONOUNS:
        is_polite = head.token.form == "De"
        return phrase.head, _PRONOUNS[low(words, phrase.head)] | (COMMON if is_polite else 0)
    if head.upos != "NOUN" or not is_plain(head) or is_name_like(words, phrase.head):
        return None
    if any(reading.tag.word_class == "name" for reading in head.readings):
        return None
    [term] = terms_of([head])
    is_part = term.classes & MEASURE or head.reading.lemma in word_list("partitives")
    if is_part and subject.modifiers:
        return None  # `en del af dem er store`
    if phrase.start == phrase.head and term.low.endswith(("haver", "tager", "giver")):
        return None  # It may be a singular that the lexicon lacks: `tilsagnshaver`.
    slots = as_predicative(phrase.slots & term.noun)
    wanted = sum(slot for slot in _NAMES if slot & slots)
    # A kind of thing takes the neuter: `ærter er sundt`, `en cykel er praktisk`.
    return phrase.head, wanted | (NEUTER if phrase.slots & INDEFINITE else 0)


def _is_pair(words: Sequence[Word], subject: Constituent) -> bool:
    """Whether a subject is two people: `Eva og jeg`. Two things may be thought of as one."""
    if subject.end - subject.start != 3 or low(words, subject.start + 1) != "og":
        return False
    people = ("jeg", "du", "han", "hun")
    ends = (subject.start, subject.end - 1)
    return bool(subject.conjuncts) and all(
        low(words, at) in people or words[at].upos == "PROPN" for at in ends
    )


def _antecedent(sentence: Sentence, clause: Clause) -> Phrase | None:
    """The noun phrase just before a relative clause, if no earlier noun can be meant."""
    for phrase in sentence.analysis.noun_phrases:
        if phrase.head == clause.antecedent:
            earlier = sentence.words[: phrase.start]
            is_alone = not any(w.upos in ("NOUN", "PROPN", "CCONJ") for w in earlier)
            is_cleft = any(w.token.form.lower() == "det" for w in earlier)
            is_part = low(sentence.words, phrase.start - 1) == "af"  # `en af gæsterne, der`
            if is_alone and not is_cleft and not is_part and clause.start - phrase.end <= 1:
                return phrase
    return None


def _must_agree(words: Sequence[Word], index: int, term: Term) -> bool:
    """Whether the word is a plain adjective, and no part of something longer."""
    word = words[index]
    if not is_plain(word) or is_name_like(words, index) or term.classes & _EXEMPT:
        return False
    if term.low in word_list("unchanging-predicatives") or word.reading.tag.degree != "positive":
        return False
    if any(reading.tag.verb_form == "participle" for reading in word.readings):
        return False
    if f"{low(words, index - 1)}_{term.low}" in word_list("set-phrases"):
        return False
    if term.low.endswith("et") and len(term.low) > _SHORT:
        return False  # It inflects as a participle, and those need not agree.
    following = words[index + 1] if index + 1 < len(words) else None
    return following is None or (
        following.upos not in ("ADJ", "NOUN", "PROPN", "X")
        and following.reading.tag.verb_form != "participle"
        and following.token.form not in ("-", "/")
    )


def _is_telling(words: Sequence[Word], index: int, cause: int, slots: int) -> bool:
    """Whether the form cannot be explained as an adverb, or as agreeing with the sense."""
    if not slots & SINGULAR:
        # `familien er enige`, `det er gode, du har købt`
        return low(words, cause) in ("jeg", "du", "han", "hun") and low(words, index + 1) != "og"
    if not slots & COMMON:
        # `han er hurtigt tilbage`
        ends = low(words, index + 1) in ("", ".", "!", "?", "nok") or (
            low(words, index + 1) == "," and low(words, index + 2) in _OPENERS
        )
        return ends and low(words, index) not in word_list("predicative-adverbs")
    if low(words, index).endswith(("ig", "sk")) and index + 1 < len(words):
        return words[index + 1].upos not in ("ADV", "DET", "PRON", "NUM") or (
            low(words, index + 1) == "nok"
        )
    return True


RULE = Rule((Check("agreement-predicative"),), _run)

"""Words that the lexicon lacks. Each correction is a candidate, and so is "none of these"."""

from collections.abc import Iterable, Iterator, Sequence

from corls.checks.candidate import Alternative, Candidate, Evidence
from corls.checks.context import Context
from corls.checks.spelling import norm
from corls.checks.spelling.corrections import LONGEST_WORD, Correction
from corls.checks.spelling.endings import reinflected
from corls.checks.spelling.readings import foreign_letters, likeliest_reading, place_features
from corls.common.messages import message
from corls.editing.edit import replace
from corls.morphology.generation import match_case
from corls.tagging.word import is_name_like, low

_RARE, _SHORTEST_COUNTED = 4.0, 5
"""The document's uses of such a word are counted, since it may be the one that was meant."""
_SLIGHT_DOUBT = 0.02
"""A network takes many a misspelling for a name or a term, so this is enough for a search."""
_LACKS_A_VERB = 2.0
"""What the parser gains when a clause gets its finite verb."""
_ONE_SLIP = 4.5
_RESPELT = 1.5
_LONGEST_QUOTED = 60
_SHORTEST_SAFE = 5
_UNSAFE = frozenset(
    ("capital", "abroad", "loan", "loan-part", "other-letters", "beside-foreign", "before-stop")
) | {"in-use", "learned", "joined", "by-compound", "by-split", "to_name"}
"""Signs that the word may be right, or that the fix is invented."""


def propose(context: Context) -> Iterator[Candidate | Evidence]:
    return at_words(context, range(len(context.sentence.tokens)))


def at_words(context: Context, indexes: Iterable[int]) -> Iterator[Candidate | Evidence]:
    lexicon, morphology = context.lexicon, context.pipeline.morphology
    for index in indexes:
        form, kind = (token := context.sentence.tokens[index]).form, token.kind
        if kind != "word":
            continue
        reading = morphology.readings(form)[0]
        if reading.origin != "guess" and len(form) >= _SHORTEST_COUNTED:
            yield from [Evidence(f"word:{form.lower()}")] * (lexicon.frequency(form) < _RARE)
        if reading.form is None:
            if not lexicon.is_own(form) and not norm.is_right(morphology, context.words, index):
                yield from _unlisted(context, index)
        elif reading.form.lexeme.cor is None or reading.tag.verb_form == "participle":
            yield from _listed(context, index) if not lexicon.is_own(form) else ()


def as_hint(hint: Candidate, misspelt: Candidate | None) -> Candidate:
    """With the suggestions and the confidence of the finding that it stands in for."""
    if misspelt is None:
        return hint._replace(confidence=0.0)
    is_near = bool(misspelt.fix) and "close" in misspelt.features
    hint = hint._replace(confidence=misspelt.confidence)
    return hint._replace(fix=misspelt.fix, others=misspelt.others) if is_near else hint


def _listed(context: Context, index: int) -> Iterator[Candidate]:
    """A word outside COR that the norm spells otherwise, or a participle for a past tense."""
    form, lexicon = context.sentence.tokens[index].form, context.lexicon
    if form.endswith("ede") and index in context.predictions().doubted:
        if all(reading.tag.verb_form == "participle" for reading in context.words[index].readings):
            for text in dict.fromkeys(reinflected(lexicon, form.lower(), "vb.præt.akt")):
                found = _candidate(context, index, "spelling", "inflection", text)
                if context.gain(found.fix) >= _LACKS_A_VERB:
                    yield found._replace(needs_reading=True).having(norm=True)
    elif form.islower() and not lexicon.is_in_cor(form):
        tags = {own.tag for own in lexicon.forms(form)}
        is_suspect = foreign_letters(form) or (
            lexicon.facts["register"] and lexicon.corrections(form)
        )
        for one in context.corrections.close(form) if is_suspect else ():
            is_twin = any(other.tag in tags for other in lexicon.forms(one.text))
            if one.kind == "register" or (is_twin and _is_respelt(context, form, one)):
                yield _candidate(context, index, "spelling-norm", "norm", one.text).having(
                    norm=True
                )


def _is_respelt(context: Context, word: str, one: Correction) -> bool:
    """Whether it is COR's spelling of a loan, with the foreign letters replaced: `kobra`."""
    count = foreign_letters(word) * (len(word) >= _SHORTEST_SAFE)
    is_cheap = foreign_letters(one.text) < count and one.cost <= _RESPELT * count
    return is_cheap and one.text.isalpha() and context.lexicon.is_in_cor(one.text)


def _unlisted(context: Context, index: int) -> Iterator[Candidate | Evidence]:
    lexicon, form = context.lexicon, context.words[index].token.form
    if text := norm.with_right_apostrophe(lexicon, form):
        key = "no-apostrophe" if "'" in form else "apostrophe"
        found = _candidate(context, index, "spelling", key, text, as_written=True)
        # A name in capitals is no abbreviation, and takes no apostrophe.
        yield found._replace(needs_reading=form[0].isupper()).having(norm=True)
    elif text := norm.without_hyphens(lexicon, form):
        yield _candidate(context, index, "spelling-hyphen", "hyphen", text).having(norm=True)
    elif "-" in form:
        if context.words[index].readings[0].origin == "guess":
            pieces = form.split("-")
            for at, piece in enumerate(pieces):
                if len(piece) > 3 and piece.islower() and not _is_a_piece(context, piece):
                    before, after = (
                        "-".join(p) for p in ([*pieces[:at], ""], ["", *pieces[at + 1 :]])
                    )
                    yield from _suspect(context, index, piece, before, after)
                    break
    elif norm.is_no_word(form):
        return
    elif text := _abbreviated(context, index):
        yield _candidate(context, index, "spelling", "typo", text).having(norm=True)
    elif "." in form:
        return
    elif "'" not in form or (form.islower() and context.lexicon.lists(form.replace("'", ""))):
        yield from _suspect(context, index, form)


def _abbreviated(context: Context, index: int) -> str | None:
    """The abbreviation of the same letters, for one whose full stops are wrong: `feks.`"""
    form, words = low(context.words, index), context.words
    has_stop = low(words, index + 1) == "." and index + 2 < len(words)
    letters = form.replace(".", "")
    found = context.corrections.close(letters) if has_stop or "." in form else ()
    texts = (one.text for one in found if one.kind == "abbreviation")
    text = next((text for text in texts if text.replace(".", "") == letters), None)
    return text and text.removesuffix("." * has_stop)


def _is_a_piece(context: Context, piece: str) -> bool:
    """Whether it is a word, or a first part with its linking letter."""
    readings = context.pipeline.morphology.readings
    is_known = any(readings(one)[0].origin != "guess" for one in (piece, piece.removesuffix("s")))
    return is_known or bool(context.lexicon.as_first_part(piece))


def _suspect(
    context: Context, index: int, word: str, before: str = "", after: str = ""
) -> Iterator[Candidate | Evidence]:
    """`word` is the whole token, or the piece of it between `before` and `after`."""
    words, token = context.words, context.sentence.tokens[index]
    doubts = (context.predictions(n).doubt(token.start, token.end) for n in context.reader.networks)
    is_doubted = any(doubt > _SLIGHT_DOUBT for doubt in doubts)
    is_compound = words[index].readings[0].origin == "compound"
    is_name = word[0].isupper() and not word.isupper() and is_name_like(words, index)
    if is_compound and not (is_doubted or context.corrections.is_near_a_common_word(word)):
        return
    features = context.corrections.readings(word[: LONGEST_WORD + 1]) | place_features(words, index)
    reading = "compound" if is_compound else likeliest_reading(features, word[0].isupper())
    features |= {"misspelt": 1, "unknown": not is_compound, "unexplained": reading is None}
    features |= {"piece": bool(before or after), "inner-capital": is_name}
    # The full search is slow, so it waits for a doubt where the word may well be right.
    search = context.corrections.of if is_doubted or not reading else context.corrections.close
    found = search(word) if len(word) <= LONGEST_WORD else ()
    condition = ("never", f"name:{word}") if word.istitle() and not is_name else ()
    if is_name:
        yield Evidence(f"name:{word}")
    for one in found:
        is_needless = one.kind == "compound" and features["derived"]
        if not (is_needless or (" " in one.text and (before or after))):
            candidate = _correction(context, index, word, one, found, before, after).having(
                **features
            )
            yield candidate._replace(
                condition=condition, needs_reading=_may_be_right(word, candidate)
            )
    if not is_compound:
        unmended = _candidate(context, index, "spelling", "unknown", None).having(**features)
        best = max((one.score for one in found), default=-6)
        yield unmended.having(no_fix=True, best=best / 3)._replace(condition=condition)
    # The writer knows that a name is a name, unless it is near something else.
    if reading in ("foreign", "new") or (
        reading == "name" and any(c.cost < _ONE_SLIP for c in found)
    ):
        yield _candidate(context, index, f"spelling-{reading}", reading, None)


def _correction(
    context: Context,
    index: int,
    word: str,
    one: Correction,
    found: Sequence[Correction],
    before: str,
    after: str,
) -> Candidate:
    words, lexicon = context.words, context.lexicon
    is_compound = words[index].readings[0].origin == "compound"
    is_a_name, is_respelt = one.text[0].isupper(), _is_respelt(context, word, one)
    code, key = "spelling", "typo" if one.cost <= 2 * _ONE_SLIP else "unknown"
    if is_compound or one.kind == "link":
        code, key = "spelling-compound", "compound"
    elif is_a_name and word[0].isupper():
        code, key = "spelling-known-name", "known-name"
    elif is_respelt and context.corrections.readings(word)["abroad"]:
        code, key = "spelling-norm", "norm"
    key = one.kind if one.kind in ("capital", "inflection", "link") else key
    text = one.text.removesuffix("." if low(words, index + 1) == "." else "")
    whole = before + text + after
    candidate = _candidate(context, index, code, key, whole, as_written=bool(before)).having(
        cost=one.cost / 3,
        frequency=one.frequency / 3,
        lead=min(one.score - max((c.score for c in found if c is not one), default=-9), 4) / 3,
        close=one.cost <= _ONE_SLIP,
        to_name=is_a_name,
        in_cor=lexicon.is_in_cor(one.text),
        respelt=is_respelt,
        same_ending=word[-2:] == one.text[-2:],
        same_start=word[0].lower() == one.text[0].lower(),
        in_sentence=one.text.lower() in context.spellings,
        **{f"by-{one.kind}": True},
    )
    if lexicon.frequency(one.text) >= _RARE:
        return candidate
    used = Alternative(f"word:{one.text.lower()}", candidate.fix, candidate.message)
    return candidate._replace(alternatives=(used,))


def _may_be_right(word: str, candidate: Candidate) -> bool:
    """Whether it can be a name, a foreign word, a term or an abbreviation, however unlikely."""
    is_far = "close" not in candidate.features
    return is_far or len(word) < _SHORTEST_SAFE or not _UNSAFE.isdisjoint(candidate.features)


def _candidate(
    context: Context, index: int, code: str, key: str, text: str | None, *, as_written: bool = False
) -> Candidate:
    token = context.sentence.tokens[index]
    word = token.form if len(token.form) <= _LONGEST_QUOTED else token.form[:_LONGEST_QUOTED] + "…"
    text = text if as_written else text and match_case(token.form, text)
    fix = (replace(context.words, index, index + 1, text),) if text and text != token.form else ()
    said = message(f"spelling.{key}", word=word, meant=text or "")
    return Candidate(code, fix, said, span=(token.start, token.end))

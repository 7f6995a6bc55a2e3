"""Finding the stretches of Danish prose that are in another language."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from corls.text.language.evidence import (
    DECISIVE,
    ENGLISH,
    GERMAN,
    LANGUAGES,
    LONGEST_WORD,
    TELLING,
    Weighed,
    balance,
    cues_of,
    weighed_words,
)
from corls.text.sentences import split_sentences

_OTHER_SCRIPT = re.compile(r"[\u0370-\u1dff\u1f00-\u1fff\u3040-\ud7ff][\w\u0900-\u0eff]*")
_QUOTATION = re.compile(
    r"""(?<!\w)(?:["“”„][^"“”„]{3,600}["“”]|[»«][^»«]{3,600}[»«]|\([^()]{3,600}\)
    |['‘’‚](?:[^'‘’]|(?<=\w)['’](?=\w)){3,600}+['‘’])""",
    re.VERBOSE,
)
_WITHIN_RUN = re.compile(r"\s+(?:&\s+|\d+\s+)?|-|['’]\s")
_REST_OF_TOKEN = re.compile(r"(?:[-'’]\w+)*")
_START_OF_TOKEN = re.compile(r"(?<![\w-])(?:\w+-)+\Z")
# Among the cues: a foreign word, two doubtful ones close by, or a sentence of no Danish.
_NEAR_FOREIGN = re.compile(r"f|n-?n|(?<![^.])(?=-*+n|-{5})[-n]++(?![^.])")


def foreign_spans(prose: str, is_danish: Callable[[str], bool]) -> list[tuple[int, int]]:
    """The sorted ranges of one unit that are in another language.

    `is_danish` says whether the lexicon lists a word or an expression, spelt exactly so.
    """
    spans = [word.span() for word in _OTHER_SCRIPT.finditer(prose)]
    if _may_be_foreign(prose):
        for ranges in _suspect_passages(prose):
            sentences = [weighed_words(prose, start, end, is_danish) for start, end in ranges]
            foreign = _foreign_sentences(sentences)
            for index, ((start, end), words) in enumerate(zip(ranges, sentences, strict=True)):
                if index in foreign:
                    spans.append((start, end))
                else:
                    spans += _quotations(prose, start, end, words)
                    # The lexicon has some English names and terms, such as `New York`.
                    runs = _english_runs(prose, words)
                    spans += [run for run in runs if not is_danish(prose[run[0] : run[1]])]
    return _merged(spans)


def _suspect_passages(prose: str) -> Iterator[list[tuple[int, int]]]:
    """The sentences that may be foreign, in rows with their neighbours."""
    ranges = split_sentences(prose)
    suspects = {
        index + step
        for index, (start, end) in enumerate(ranges)
        if len(ranges) == 1 or _may_be_foreign(prose[start:end])
        for step in range(-2, 3)
    }
    for is_suspect, indexes in groupby(range(len(ranges)), suspects.__contains__):
        if is_suspect:
            yield [ranges[index] for index in indexes]


def _may_be_foreign(prose: str) -> bool:
    """A cheap test that plain Danish fails."""
    return _NEAR_FOREIGN.search(cues_of(prose)) is not None


def _foreign_sentences(sentences: Sequence[Sequence[Weighed]]) -> set[int]:
    """Neighbours that lean towards one language are judged together, so short ones follow."""
    foreign = {index for index, words in enumerate(sentences) if _is_unknown_language(words)}
    for language in LANGUAGES:
        leaning = [_leans(words, language) for words in sentences]
        for leans, group in groupby(range(len(sentences)), leaning.__getitem__):
            indexes = list(group)
            if leans and _is_decided([w for i in indexes for w in sentences[i]], language):
                foreign.update(indexes)
    return foreign


def _leans(words: Sequence[Weighed], language: int) -> bool:
    foreign, danish = balance(words, language)
    return foreign > (3 if language == ENGLISH else 2) * danish and _has_no_danish_frame(
        words, language
    )


def _has_no_danish_frame(words: Sequence[Weighed], language: int) -> bool:
    """A long title can outweigh the Danish sentence around it, but not hide its common words."""
    common = [word.weights[language] for word in words if not word.may_be_name]
    return sum(weight <= -1.5 for weight in common) <= sum(weight > 0 for weight in common) // 5


def _is_decided(words: Sequence[Weighed], language: int) -> bool:
    foreign, danish = balance(words, language)
    telling = [word for word in words if word.weights[language] >= TELLING]
    if language in (ENGLISH, GERMAN):
        heaviest = max((word.weights[language] for word in telling), default=0)
        # A heading may be one word, so it is enough that nothing in it speaks for Danish.
        if danish < 0.3 and heaviest > (TELLING if language == ENGLISH else 2):
            return 2 * len(telling) >= len(words) or foreign >= DECISIVE
        return len(telling) > 1 and foreign - danish >= DECISIVE
    # A Danish typo is often a Swedish or Norwegian word, so one such word never decides alone.
    own = [w for w in telling if not w.may_be_name and w.weights[language] > w.weights[ENGLISH]]
    if len(own) > 1:
        return foreign - danish >= DECISIVE
    unlisted = sum(not (word.listed or word.may_be_name) for word in words)
    is_heavy = any(word.weights[language] >= 2 for word in own)
    return is_heavy and danish < 1 and unlisted >= max(3, len(words) / 4)


def _is_unknown_language(words: Sequence[Weighed]) -> bool:
    """Any other language: few of its words are Danish, and next to none of them clearly so."""
    common = [word for word in words if not word.may_be_name]
    unlisted = sum(not word.listed for word in common)
    danish = sum(word.listed and word.weights[ENGLISH] <= -2 for word in common)
    return unlisted >= 4 and unlisted > 0.6 * len(common) and 6 * danish < len(common)


def _quotations(
    prose: str, start: int, end: int, words: Sequence[Weighed]
) -> Iterator[tuple[int, int]]:
    for quotation in _QUOTATION.finditer(prose, start, end):
        low, high = quotation.start() + 1, quotation.end() - 1
        quoted = [word for word in words if low <= word.start < high]
        if len(quoted) > 1:
            quoted[0] = quoted[0]._replace(may_be_name=False)
            if _foreign_sentences([quoted]):
                yield low, high


def _english_runs(prose: str, words: Sequence[Weighed]) -> Iterator[tuple[int, int]]:
    """English words in a row, such as a title or a term."""
    run: list[Weighed] = []
    for word in words:
        fits = word.weights[ENGLISH] > -0.9
        if run and not (fits and _WITHIN_RUN.fullmatch(prose, run[-1].end, word.start)):
            yield from _english_span(prose, run)
            run = []
        if fits and (run or word.weights[ENGLISH] >= TELLING):
            run.append(word)
    yield from _english_span(prose, run)


def _english_span(prose: str, run: Sequence[Weighed]) -> Iterator[tuple[int, int]]:
    telling = [word for word in run if word.weights[ENGLISH] >= TELLING]
    unlisted = sum(not word.listed for word in telling)
    is_tight = len(telling) == 2 and run[1] is telling[1]
    is_heavy = sum(word.weights[ENGLISH] for word in telling) >= 4
    if len(telling) > 2 or (is_tight and (unlisted == 2 or (unlisted and is_heavy))):
        start, end = telling[0].start, telling[-1].end
        before = _START_OF_TOKEN.search(prose, max(0, start - LONGEST_WORD), start)
        after = _REST_OF_TOKEN.match(prose, end)
        yield before.start() if before else start, after.end() if after else end


def _merged(spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
    merged: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged

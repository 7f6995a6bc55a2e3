"""Finding the stretches of prose that are not Danish.

Each word weighs for or against each of the other languages by how much more frequent it is there
than in Danish. No one word weighs enough to silence Danish around it, since it may be a typo.
"""

import lzma
import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from corls.common.caching import CACHED_WORDS
from corls.common.data import data_path
from corls.text.sentences import split_sentences
from corls.text.tokens import fold

_ENGLISH, _GERMAN, _SWEDISH, _NORWEGIAN = _LANGUAGES = range(4)

# Weights are differences on the Zipf scale: 1 is ten times as frequent.
_HEAVIEST = 3.0
_TELLING = 1.0
_DECISIVE = 3.0
_CLEARLY_DANISH = 1.5
_COMMON = 4.5
_USED = 3.0
_RAREST = 2.0
"""A Zipf frequency below this is noise."""
_ZIPF = {b"%d" % figure: max(figure / 10, _RAREST) for figure in range(100)}

# Spellings that give away a word which is too rare for the table, or rule its language out.
_TYPICAL = (
    re.compile(r"^(?:th|wh|sh)|(?:ed|ly|tions|ness|ous|able|ght)$"),
    re.compile(r"[äöüß]|sch|(?:ung|ungen|keit|lich|ieren|iert)$"),
    re.compile(r"[äö]|ck|(?:arna|orna|erna|ade|ande|ats|eras|erar)$"),
    re.compile(r"sjon|kj|gj|øy|het(?:en|er)?$|^(?:opp|inn|ut|av)"),
)
_ANY_TYPICAL = re.compile("|".join(pattern.pattern for pattern in _TYPICAL))
# No Dane gets to these by ear.
_TELL_TALE = re.compile(r"[äöß]|sjon|kj|gj|øy|het(?:en|er)?$|^(?:opp|inn|ut|av)")
_TELL_TALE_WORD = re.compile(
    r"å|no[ek][nt]?|mye|[mds]eg|inte|och|att|hatt|blitt|fått|litt|uke[nr]?"
)
_LOOKS_DANISH = re.compile("[æøå]|(?:eret|erede|edes|ninge[nr]|igt|heden|else[nr]|erne)$")
_RARE_AND_DANISH = re.compile(
    r"(?!.*[cqwxz])(?:.{5,}(?:e[nrt]?|ig|t|ing|hed|sk)|.{10,}|.*(?:k[^eis]|[fgkprs]j|hv|opr).*)"
)
_IMPOSSIBLE = (re.compile("[æøå]"), re.compile("[æøå]"), re.compile("[æø]"), re.compile("[äö]"))

_LETTERS = r"[^\W\d_]++(?:[\u00ad\u2060\u0300-\u036f]++[^\W\d_]*+)*+"
# Not the pieces of an address or an identifier, which are English also in Danish text.
_WORD = re.compile(
    r"(?<![\w@#/\\\u00ad\u2060\u0300-\u036f])(?<!\w[.'’])"
    rf"{_LETTERS}(?:['’]{_LETTERS})?(?![\w@/\\]|[.:][\w/])"
)
_OTHER_SCRIPT = re.compile(r"[\u0370-\u1dff\u1f00-\u1fff\u3040-\ud7ff][\w\u0900-\u0eff]*")
_QUOTATION = re.compile(
    r"""(?<!\w)(?:["“”„][^"“”„]{3,600}["“”]|[»«][^»«]{3,600}[»«]|\([^()]{3,600}\)
    |['‘’‚](?:[^'‘’]|(?<=\w)['’](?=\w)){3,600}+['‘’])""",
    re.VERBOSE,
)
_WITHIN_RUN = re.compile(r"\s+(?:&\s+|\d+\s+)?|-|['’]\s")
_REST_OF_TOKEN = re.compile(r"(?:[-'’]\w+)*")
_START_OF_TOKEN = re.compile(r"(?<![\w-])(?:\w+-)+\Z")
_LONGEST_WORD = 40
_CHUNK = re.compile(r"\S{1,80}")
# In the letters of `_cue`: a foreign word, two doubtful ones close by, or a sentence of no Danish.
_NEAR_FOREIGN = re.compile(r"f|n-?n|(?<![^.])(?=-*+n|-{5})[-n]++(?![^.])")


class _Word(NamedTuple):
    start: int
    end: int
    listed: bool
    """Whether the Danish lexicon has it."""
    may_be_name: bool
    weights: tuple[float, ...]
    """For each language: above 0 speaks for it, and below 0 for Danish."""


def foreign_spans(prose: str, is_danish: Callable[[str], bool]) -> list[tuple[int, int]]:
    """The sorted ranges of one unit that are in another language.

    `is_danish` says whether the lexicon lists a word or an expression, spelt exactly so.
    """
    spans = [word.span() for word in _OTHER_SCRIPT.finditer(prose)]
    if _may_be_foreign(prose):
        for ranges in _suspect_passages(prose):
            sentences = [_words(prose, start, end, is_danish) for start, end in ranges]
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


def words_of_a_neighbour(sentence: str, is_danish: Callable[[str], bool]) -> list[str]:
    """A sentence's words in lower case, names aside, if they could be misspelt Danish.

    None are given for English and German, or if a spelling gives a neighbour's language away.
    """
    words = _words(sentence, 0, len(sentence), is_danish)
    forms = [fold(sentence[w.start : w.end]).lower() for w in words if not w.may_be_name]
    english, german, *nordic = (
        foreign - danish
        for foreign, danish in (_balance(words, language) for language in _LANGUAGES)
    )
    if max(english, german) > max(0, *nordic) or any(
        _TELL_TALE_WORD.fullmatch(form) or (_TELL_TALE.search(form) and not is_danish(form))
        for form in forms
    ):
        return []
    return [form[:_LONGEST_WORD] for form in forms]


def reads_as_danish(prose: str) -> bool:
    """Whether some sentence speaks clearly for Danish, where that cannot be presumed."""
    if prose.isascii() and "d" not in _cues(prose):
        return False
    for start, end in split_sentences(prose):
        words = _words(prose, start, end, _may_be_danish)
        english, danish = _balance(words, _ENGLISH)
        if (
            danish >= max(english, _CLEARLY_DANISH)
            and not _leans_to_a_neighbour(words)
            and any(_is_own(prose[word.start : word.end], word) for word in words)
        ):
            return True
    return False


def may_read_as_danish(prose: str) -> bool:
    """Whether it is worth asking `is_listed_as_danish`."""
    cues = _cues(prose)
    return len(cues.replace(".", "")) > 1 and "f" not in cues


def is_listed_as_danish(prose: str, is_danish: Callable[[str], bool]) -> bool:
    """Whether a few words, too rare for their frequencies to tell, are Danish by the lexicon."""
    words = _words(prose, 0, len(prose), is_danish)
    english, danish = _balance(words, _ENGLISH)
    own = [word for word in words if word.listed and not word.may_be_name]
    return (
        english < min(danish, _TELLING)
        and sum(not (word.listed or word.may_be_name) for word in words) <= len(own)
        and not _leans_to_a_neighbour(words)
        and any(_is_no_loan(prose[word.start : word.end].lower()) for word in own)
    )


def _is_no_loan(word: str) -> bool:
    """Whether a listed word is not also English, as `parameter` and `timestamp` are."""
    if frequencies := _frequencies(word):
        danish, english, german, *_ = frequencies
        return english < _USED - _TELLING / 2 and danish - german >= _TELLING and len(word) > 3
    return _RARE_AND_DANISH.fullmatch(word) is not None


def is_english(word: str) -> bool:
    """Whether it is in use in English, and more so than in Danish."""
    danish, english, *_ = _frequencies(word) or (0, 0)
    return english >= _USED and english > danish


def _cues(prose: str) -> str:
    return "".join(map(_cue, _CHUNK.findall(prose.lower())))


def _leans_to_a_neighbour(words: Sequence[_Word]) -> bool:
    leads = (_balance(words, language) for language in (_GERMAN, _SWEDISH, _NORWEGIAN))
    return any(foreign - own >= _DECISIVE - _TELLING for foreign, own in leads)


def _is_own(text: str, word: _Word) -> bool:
    """Short words such as `en`, `de` and `et` are in many languages."""
    is_short = len(text) < 3 and text.isascii() and text not in ("af", "og")
    return word.weights[_GERMAN] <= -_TELLING and not is_short


def _may_be_danish(word: str) -> bool:
    """What stands in for the lexicon in the layers below it."""
    if frequencies := _frequencies(word):
        return max(frequencies) - frequencies[0] < _TELLING
    return _LOOKS_DANISH.search(word) is not None


def is_common(word: str) -> bool:
    """Whether it is a frequent word in Danish or in English."""
    return max(_frequencies(word)[: 1 + _GERMAN], default=0) >= _USED + _TELLING / 2


def is_used_by_neighbours(word: str) -> bool:
    return max(_frequencies(word)[1 + _SWEDISH :], default=0) >= _USED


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
    return _NEAR_FOREIGN.search("".join(map(_cue, _CHUNK.findall(prose)))) is not None


@lru_cache(maxsize=CACHED_WORDS)
def _cue(chunk: str) -> str:
    """A letter for each word: `d` Danish, `f` foreign, `n` doubtful or a name, `-` neither."""
    if chunk.isalpha():
        return _word_cue(chunk)
    cues = "".join(_word_cue(fold(word)) for word in _WORD.findall(chunk))
    return cues + "." * chunk.endswith((".", "!", "?"))


@lru_cache(maxsize=CACHED_WORDS)
def _word_cue(word: str) -> str:
    form = word.lower()
    if len(form) == 1 and form != "å":
        return "-"
    if not (frequencies := _frequencies(form)):
        return "n" if _ANY_TYPICAL.search(form) else "-"
    danish, english = frequencies[:2]
    lead = max(frequencies) - danish
    if word != form:
        return "n" if lead >= _TELLING else "-"
    return (
        "f" if lead >= 1.5 else "n" if lead >= _TELLING else "d" if danish - english >= 2 else "-"
    )


def _words(prose: str, start: int, end: int, is_danish: Callable[[str], bool]) -> list[_Word]:
    words: list[_Word] = []
    for match in _WORD.finditer(prose, start, end):
        text = match[0]
        form = (text if text.isalpha() else fold(text)).lower()
        listed = is_danish(form)
        weights = _weights(form[:_LONGEST_WORD], listed)
        if text == "i":
            weights = (-_TELLING, *weights[1:])  # English writes it with a capital.
        words.append(_Word(*match.span(), listed, bool(words) and text[0].isupper(), weights))
    return words


@cache
def _rows() -> list[bytes]:
    table = lzma.decompress(data_path("grammar/languages/frequencies.tsv.xz").read_bytes())
    return table.splitlines()[1:]


def _frequencies(word: str) -> list[float]:
    """In Danish and then in the other languages; none for a rare word."""
    # The rows are sorted, and searching them spares start-up the making of a dictionary.
    rows, key = _rows(), f"{word.replace('ß', 'ss')}\t".encode()
    index = bisect_left(rows, key)
    if index == len(rows) or not rows[index].startswith(key):
        return []
    return list(map(_ZIPF.__getitem__, rows[index].split()[1:]))


@lru_cache(maxsize=CACHED_WORDS // 2)
def _weights(word: str, listed: bool) -> tuple[float, ...]:
    if len(word) == 1 and word != "å":
        return (0, 0, 0, 0)  # As in `§ 8 a`.
    frequencies = _frequencies(word)
    if not frequencies:
        if listed:
            return (-2, -1, -0.7, -0.3)
        return tuple(
            -2 if impossible.search(word) else _TELLING if typical.search(word) else 0
            for typical, impossible in zip(_TYPICAL, _IMPOSSIBLE, strict=True)
        )
    danish, *others = frequencies
    if not listed:
        # The counts of Danish include foreign quotations, which the lexicon does not.
        danish -= 0.7 if danish > _RAREST else 0.5
    # The neighbours share many of the rarer Danish words, which their counts may just lack.
    lightest = -_HEAVIEST if danish >= _COMMON else -_TELLING
    english, *neighbours = (min(other - danish, _HEAVIEST) for other in others)
    return (max(english, -_HEAVIEST), *(max(weight, lightest) for weight in neighbours))


def _foreign_sentences(sentences: Sequence[Sequence[_Word]]) -> set[int]:
    """Neighbours that lean towards one language are judged together, so short ones follow."""
    foreign = {index for index, words in enumerate(sentences) if _is_unknown_language(words)}
    for language in _LANGUAGES:
        leaning = [_leans(words, language) for words in sentences]
        for leans, group in groupby(range(len(sentences)), leaning.__getitem__):
            indexes = list(group)
            if leans and _is_decided([w for i in indexes for w in sentences[i]], language):
                foreign.update(indexes)
    return foreign


def _balance(words: Sequence[_Word], language: int) -> tuple[float, float]:
    """The weight for a language, and for Danish. Names occur in any language, so count little."""
    foreign = danish = 0.0
    for word in words:
        weight = word.weights[language]
        if word.may_be_name:
            weight /= 3 if weight > 0 else 8
        if weight > 0:
            foreign += weight
        else:
            danish -= weight
    return foreign, danish


def _leans(words: Sequence[_Word], language: int) -> bool:
    foreign, danish = _balance(words, language)
    return foreign > (3 if language == _ENGLISH else 2) * danish and _has_no_danish_frame(
        words, language
    )


def _has_no_danish_frame(words: Sequence[_Word], language: int) -> bool:
    """A long title can outweigh the Danish sentence around it, but not hide its common words."""
    common = [word.weights[language] for word in words if not word.may_be_name]
    return sum(weight <= -1.5 for weight in common) <= sum(weight > 0 for weight in common) // 5


def _is_decided(words: Sequence[_Word], language: int) -> bool:
    foreign, danish = _balance(words, language)
    telling = [word for word in words if word.weights[language] >= _TELLING]
    if language in (_ENGLISH, _GERMAN):
        heaviest = max((word.weights[language] for word in telling), default=0)
        # A heading may be one word, so it is enough that nothing in it speaks for Danish.
        if danish < 0.3 and heaviest > (_TELLING if language == _ENGLISH else 2):
            return 2 * len(telling) >= len(words) or foreign >= _DECISIVE
        return len(telling) > 1 and foreign - danish >= _DECISIVE
    # A Danish typo is often a Swedish or Norwegian word, so one such word never decides alone.
    own = [w for w in telling if not w.may_be_name and w.weights[language] > w.weights[_ENGLISH]]
    if len(own) > 1:
        return foreign - danish >= _DECISIVE
    unlisted = sum(not (word.listed or word.may_be_name) for word in words)
    is_heavy = any(word.weights[language] >= 2 for word in own)
    return is_heavy and danish < 1 and unlisted >= max(3, len(words) / 4)


def _is_unknown_language(words: Sequence[_Word]) -> bool:
    """Any other language: few of its words are Danish, and next to none of them clearly so."""
    common = [word for word in words if not word.may_be_name]
    unlisted = sum(not word.listed for word in common)
    danish = sum(word.listed and word.weights[_ENGLISH] <= -2 for word in common)
    return unlisted >= 4 and unlisted > 0.6 * len(common) and 6 * danish < len(common)


def _quotations(
    prose: str, start: int, end: int, words: Sequence[_Word]
) -> Iterator[tuple[int, int]]:
    for quotation in _QUOTATION.finditer(prose, start, end):
        low, high = quotation.start() + 1, quotation.end() - 1
        quoted = [word for word in words if low <= word.start < high]
        if len(quoted) > 1:
            quoted[0] = quoted[0]._replace(may_be_name=False)
            if _foreign_sentences([quoted]):
                yield low, high


def _english_runs(prose: str, words: Sequence[_Word]) -> Iterator[tuple[int, int]]:
    """English words in a row, such as a title or a term."""
    run: list[_Word] = []
    for word in words:
        fits = word.weights[_ENGLISH] > -0.9
        if run and not (fits and _WITHIN_RUN.fullmatch(prose, run[-1].end, word.start)):
            yield from _english_span(prose, run)
            run = []
        if fits and (run or word.weights[_ENGLISH] >= _TELLING):
            run.append(word)
    yield from _english_span(prose, run)


def _english_span(prose: str, run: Sequence[_Word]) -> Iterator[tuple[int, int]]:
    telling = [word for word in run if word.weights[_ENGLISH] >= _TELLING]
    unlisted = sum(not word.listed for word in telling)
    is_tight = len(telling) == 2 and run[1] is telling[1]
    is_heavy = sum(word.weights[_ENGLISH] for word in telling) >= 4
    if len(telling) > 2 or (is_tight and (unlisted == 2 or (unlisted and is_heavy))):
        start, end = telling[0].start, telling[-1].end
        before = _START_OF_TOKEN.search(prose, max(0, start - _LONGEST_WORD), start)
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

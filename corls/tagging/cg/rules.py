"""Reading a rule file."""

import re
from typing import Literal, NamedTuple, NoReturn

from corls.common.errors import CorlsError


class RuleFileError(CorlsError):
    """A mistake in a rule file. The text begins with the file's name and the line."""


class TagList(NamedTuple):
    """Matches a reading that has every tag of one of the alternatives."""

    alternatives: tuple[frozenset[str], ...]


class Combination(NamedTuple):
    """Two sets, by their numbers."""

    operator: Literal["OR", "+", "-"]
    left: int
    right: int


class Test(NamedTuple):
    """A test of the cohort at some distance from the target, or from the test it is linked to."""

    offset: int
    set: int
    careful: bool
    scan: int
    """0 for a fixed place, 1 to scan to the first match, 2 to scan on if the link fails."""
    inverted: bool
    """`NOT`, which inverts this test alone."""
    negated: bool
    """`NEGATE`, which inverts this test with all that is linked to it."""
    barrier: int | None
    careful_barrier: int | None
    link: "Test | None"


class Rule(NamedTuple):
    operation: str
    name: str
    line: int
    section: int
    target: int
    tests: tuple[Test, ...]

    def __str__(self) -> str:
        """As vislcg3's `--trace` writes it."""
        return f"{self.operation}:{self.line}:{self.name}".rstrip(":")


class RuleFile(NamedTuple):
    sets: list[TagList | Combination]
    """A combination comes after the sets that it combines."""
    rules: list[Rule]


WINDOW_START = ">>>"
_DEEPEST_LINK = 8
_TOKEN = re.compile(r'#.*|"(?:[^"\\]|\\.)*"[^\s();]*|[();]|[^\s();]+')
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)+)"(i?)')
_PLAIN_TAG = re.compile(r'>>>|<[^<>=:"]+>|[^\W_][\w.-]*')
_POSITION = re.compile(r"(\*{0,2})(-?\d{1,3})(\*{0,2})(C?)(\*{0,2})")
_SET_NAME = re.compile(r"[^\W\d][\w-]*")


def parse_rules(text: str, source: str) -> RuleFile:
    """Parse a rule file's text; `source` names the file in a `RuleFileError`."""
    return _Parser(text, source).parse()


class _Parser:
    def __init__(self, text: str, source: str) -> None:
        self._source = source
        self._tokens: list[tuple[str, int]] = [
            (token, number)
            for number, line in enumerate(text.split("\n"), 1)
            for token in _TOKEN.findall(line)
            if token[0] != "#"
        ]
        self._tokens.append(("", self._tokens[-1][1] if self._tokens else 1))
        self._tokens.reverse()
        self._line = 1
        self._numbers: dict[TagList | Combination, int] = {}
        self._named: dict[str, int] = {}

    def parse(self) -> RuleFile:
        rules = []
        section = 0
        while word := self._take():
            operation, _, name = word.partition(":")
            if word in ("LIST", "SET"):
                self._definition(word)
            elif word == "SECTION":
                section += 1
            elif operation not in ("SELECT", "REMOVE"):
                self._unexpected("LIST, SET, SECTION, SELECT or REMOVE", word)
            elif not section:
                self._fail("a rule must come after SECTION")
            else:
                rules.append(self._rule(operation, name, section))
        return RuleFile(list(self._numbers), rules)

    def _definition(self, keyword: str) -> None:
        name = self._take()
        if not _SET_NAME.fullmatch(name):
            self._unexpected("a set's name", name)
        if name in self._named:
            self._fail(f"the set {name} is already defined")
        self._expect("=")
        self._named[name] = self._tag_list() if keyword == "LIST" else self._set()
        self._expect(";")

    def _rule(self, operation: str, name: str, section: int) -> Rule:
        line = self._line
        self._skip("TARGET")
        target = self._set()
        self._skip("IF")
        tests = []
        while self._skip("("):
            tests.append(self._test(0))
            self._expect(")")
        self._expect(";")
        return Rule(operation, name, line, section, target, tuple(tests))

    def _test(self, depth: int) -> Test:
        negated = self._skip("NEGATE")
        inverted = self._skip("NOT")
        word = self._take()
        position = _POSITION.fullmatch(word)
        if not position or (scan := word.count("*")) > 2:
            self._unexpected("a position such as 1, -1C or *1", word)
        offset, careful = int(position[2]), bool(position[4])
        if scan and not offset:
            self._fail("a scan must have a direction, as in *1 or *-1")
        if inverted and (careful or scan == 2):
            self._fail("NOT cannot go with C or **; use NEGATE")
        wanted = self._set()
        careful_barrier = self._set() if self._skip("CBARRIER") else None
        barrier = self._set() if self._skip("BARRIER") else None
        if (barrier, careful_barrier) != (None, None):
            if not scan:
                self._fail("only a scan can have a barrier")
            if inverted:
                self._fail("NOT cannot have a barrier; use NEGATE")
        link = None
        if self._skip("LINK"):
            if inverted:
                self._fail("nothing can be linked to NOT; use NEGATE")
            if depth == _DEEPEST_LINK:
                self._fail(f"a context can have at most {_DEEPEST_LINK} links")
            link = self._test(depth + 1)
        return Test(
            offset, wanted, careful, scan, inverted, negated, barrier, careful_barrier, link
        )

    def _set(self) -> int:
        result = self._term()
        while self._skip("OR") or self._skip("|"):
            result = self._number(Combination("OR", result, self._term()))
        return result

    def _term(self) -> int:
        result = self._operand()
        while (operator := self._tokens[-1][0]) in ("+", "-"):
            self._take()
            result = self._number(
                Combination("+" if operator == "+" else "-", result, self._operand())
            )
        return result

    def _operand(self) -> int:
        word = self._take()
        if word == "(":
            return self._number(TagList((self._composite(),)))
        if not _SET_NAME.fullmatch(word):
            self._unexpected("a set", word)
        if word not in self._named:
            self._fail(f"the set {word} is not defined")
        return self._named[word]

    def _tag_list(self) -> int:
        alternatives: list[frozenset[str]] = []
        while not alternatives or self._tokens[-1][0] != ";":
            alternatives.append(self._composite() if self._skip("(") else frozenset([self._tag()]))
        return self._number(TagList(tuple(alternatives)))

    def _composite(self) -> frozenset[str]:
        if self._skip("*"):
            self._expect(")")
            return frozenset()
        tags = [self._tag()]
        while not self._skip(")"):
            tags.append(self._tag())
        return frozenset(tags)

    def _tag(self) -> str:
        word = self._take()
        if quoted := _QUOTED.fullmatch(word):
            text = re.sub(r"\\(.)", r"\1", quoted[1])
            return f'"{text.lower()}"i' if quoted[2] else f'"{text}"'
        if not _PLAIN_TAG.fullmatch(word) or word in ("LIST", "SET", "SECTION"):
            self._unexpected("a tag", word)
        return word

    def _number(self, definition: TagList | Combination) -> int:
        return self._numbers.setdefault(definition, len(self._numbers))

    def _take(self) -> str:
        word, self._line = self._tokens.pop() if len(self._tokens) > 1 else self._tokens[0]
        return word

    def _skip(self, word: str) -> bool:
        return self._tokens[-1][0] == word and bool(self._take())

    def _expect(self, word: str) -> None:
        if (found := self._take()) != word:
            self._unexpected(f"'{word}'", found)

    def _unexpected(self, wanted: str, found: str) -> NoReturn:
        self._fail(f"expected {wanted}, found {repr(found) if found else 'the end of the file'}")

    def _fail(self, problem: str) -> NoReturn:
        raise RuleFileError(f"{self._source}:{self._line}: {problem}")

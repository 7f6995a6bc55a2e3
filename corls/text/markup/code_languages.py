"""How each programming language writes its comments, and the strings that may look like them."""

from typing import NamedTuple


class Language(NamedTuple):
    """All but the flags are regular expressions. A literal never fails on a later line."""

    line: str
    """What begins a comment that ends with its line."""
    literals: tuple[str, ...]
    block: tuple[str, str] | None = None
    """What begins and ends any other comment. `{}` in the latter is the former's `=` signs."""
    nests: bool = False
    docstring: str = ""
    """What begins a string that is documentation when it stands alone."""
    template: str = ""
    """The quote of a string that can hold code, and so further strings."""
    heredoc: str = ""
    """What says that the next lines are a string, up to the word in the group `tag`."""
    others: tuple[tuple[str, str], ...] = ()
    """More pairs like `block`, also for documentation that is a string. They do not nest."""


def _on_a_line(quote: str) -> str:
    return rf"{quote}(?:[^{quote}\\\n]++|\\(?s:.))*+{quote}?"


def _escaped(quote: str) -> str:
    return rf"{quote}(?:[^{quote[0]}\\]++|\\(?s:.)|(?!{quote}).)*+(?:{quote})?"


def _raw(opener: str, closer: str) -> str:
    return rf"{opener}(?s:.*?)(?:{closer}|\Z)"


def _pattern_after(marks: str) -> str:
    """A regular expression between slashes, told from a division by what comes before it."""
    part = r"[^/\\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,99}+\]"
    return rf"(?:[{marks}]|return) ?/(?![/* ])(?:{part}){{1,300}}+/"


_DOUBLE, _SINGLE = _on_a_line('"'), _on_a_line("'")
_TRIPLE = _escaped('"""'), _escaped("'''")
_RAW_TRIPLE = _raw('"""', '"""(?!")')
# An apostrophe may also mark a lifetime, a transposition or the thousands of a number.
_CHARACTER = r"'(?:[^'\\\n]|\\.[^'\n]{0,8})'"
_SLASHES, _STARS = r"//[/!]*<?", (r"/\*", r"\*/")
_HASH = r"#+"
# Ruby and Perl quote with brackets too, and a file may end in data.
_BRACKETED = r"(?:\((?:[^()]|\([^()]*+\))*+|\[[^\[\]]*+|\{(?:[^{}]|\{[^{}]*+\})*+)"
_DATA = r"__(?<![^\n]__)(?:END|DATA)__\b(?s:.*)"
_HEREDOC = r"<<(?:[-~]?['\"]|[-~]|(?=[A-Z_][A-Z_\d]*\b))(?P<tag>[A-Za-z_]\w*)"

_C = Language(
    _SLASHES,
    (_raw(r'R"(?P<fence>[^\s()\\]{0,16})\(', r'\)(?P=fence)"'), _DOUBLE, _CHARACTER),
    _STARS,
)
_JAVASCRIPT = Language(
    # In JSX an address or an apostrophe stands outside any string.
    r"//(?<!http://)(?<!https://)/*",
    (_DOUBLE, rf"(?<!\w){_SINGLE}", _pattern_after(r"=(,:;!&|?{\[>")),
    _STARS,
    template="`",
    # The templates of Vue and Svelte.
    others=(("<!--", "-->"),),
)
_KOTLIN = Language(_SLASHES, (_RAW_TRIPLE, _DOUBLE, _CHARACTER), _STARS, nests=True)
_STYLES = (_DOUBLE, _SINGLE, r"url\([^\"'()\n]*+")

_SPACED_HASH = r"#(?<![^\s;]#)#*"
_ELIXIR_DOC = r"@(?:module|type)?doc (?:~[sS])?"
_LISP_DOC = (
    r"\((?:(?:defn-?|defmacro|defmulti|defprotocol|ns) [^\s()]{1,99}"
    r'|def(?:un|macro) [^\s()]{1,99} \([^()\n]{0,200}\))[ \t\r]{0,9}\n?[ \t]{0,40}"'
)
_CLOSING_QUOTE = r'(?<!\\)"'
_REGION = r"#(?i:region)\b[^\n]*+"

_KEYWORDS = """async await args argv bool boolean bigint char config const css ctx dict div elif
    enum env float foreach func getter goto href html init int json kwargs lambda len nullable
    param params regex repo src stderr stdin stdout str struct sudo tmp tuple typedef uint url
    varchar xml"""
KEYWORDS = frozenset(_KEYWORDS.split())
"""What programmers write in any language, and ordinary English does not have."""

LANGUAGES = {
    "python": Language(r"#+:?", (*_TRIPLE, _DOUBLE, _SINGLE), docstring="\"\"\"|'''|\"|'"),
    "javascript": _JAVASCRIPT,
    "typescript": _JAVASCRIPT,
    "csharp": Language(
        _SLASHES,
        (
            r'@\$?"(?:[^"]++|"")*+"?',
            _raw('(?P<fence>"{3,9})', "(?P=fence)"),
            _DOUBLE,
            _CHARACTER,
            _REGION,
        ),
        _STARS,
    ),
    "java": Language(_SLASHES, (_TRIPLE[0], _DOUBLE, _CHARACTER), _STARS),
    "c": _C,
    "cpp": _C,
    "go": Language(_SLASHES, (_raw("`", "`"), _DOUBLE, _CHARACTER), _STARS),
    "rust": Language(
        _SLASHES,
        (_raw('r(?P<fence>#{0,9})"', '"(?P=fence)'), _escaped('"'), _CHARACTER),
        _STARS,
        nests=True,
    ),
    "php": Language(
        r"//+|#(?!\[)",
        (_raw(r"\?>|(?<![^\ufeff])\s{0,99}<(?!\?)", r"<\?"), _escaped('"'), _escaped("'")),
        _STARS,
        heredoc=r"<<< ?['\"]?(?P<tag>\w+)",
    ),
    "r": Language(
        r"#+'?",
        (
            _raw(r"[rR](?<!\w.)\"(?P<fence>-{0,9})[(\[{]", r"[)\]}](?P=fence)\""),
            _escaped('"'),
            _escaped("'"),
            _on_a_line("`"),
        ),
    ),
    "lua": Language(
        r"--+",
        (_raw(r"\[(?P<fence>={0,9})\[", r"\](?P=fence)\]"), _DOUBLE, _SINGLE),
        (r"--\[={0,9}\[", r"\]{}\]"),
    ),
    "sql": Language(
        r"--+",
        (
            r"'(?:[^'\\]++|\\'(?=\w)|\\)*+'?",
            # Between dollars there may also be a function's body, whose comments are read.
            _raw(r"(?:[=(,]|(?i:select|is)) ?\$(?P<fence>[a-z]{0,20})\$", r"\$(?P=fence)\$"),
            _DOUBLE,
            _on_a_line("`"),
            r"\[\w[\w ]{0,99}+'[\w ]{0,99}+\]",
        ),
        _STARS,
    ),
    "shell": Language(
        _SPACED_HASH,
        (r"\$" + _escaped("'"), _raw("'", "'"), r"\\."),
        template='"',
        heredoc=r"<<(?<!<<<)-? ?['\"\\]?(?P<tag>[A-Za-z_]\w*)(?! *\)\))",
    ),
    "powershell": Language(
        _SPACED_HASH,
        (_raw("@(?P<fence>[\"'])", r"\n(?P=fence)@"), r'"(?:[^"`]++|`(?s:.))*+"?', _raw("'", "'")),
        ("<#", "#>"),
    ),
    "ruby": Language(
        r"#(?!\{)#*",
        (
            r"[$?](?<!\w.)[\"'#]",
            _escaped("'"),
            _pattern_after("=(,~!&|"),
            rf"%[qQwWirx]?{_BRACKETED}",
            _DATA,
        ),
        (r"=begin(?<![^\n]=begin)", r"\n=end"),
        template='"',
        heredoc=_HEREDOC,
    ),
    "kotlin": _KOTLIN,
    "scala": _KOTLIN,
    "swift": Language(
        _SLASHES,
        (_raw('(?P<fence>#{1,9})"', '"(?P=fence)'), _TRIPLE[0], _DOUBLE),
        _STARS,
        nests=True,
    ),
    "dart": Language(_SLASHES, (*_TRIPLE, _DOUBLE, _SINGLE), _STARS, nests=True),
    "fsharp": Language(
        _SLASHES,
        (r'@"(?:[^"]++|"")*+"?', _RAW_TRIPLE, _escaped('"'), _CHARACTER),
        (r"\(\*(?!\))", r"\*\)"),
        nests=True,
    ),
    "vb": Language(r"'+|(?<![^\s:])(?i:rem)(?!\S)", (r'"[^"\n]*+"?',)),
    "haskell": Language(
        r"--+(?![!#$%&*+./<=>?@\\^|~:])(?: [|^])?",
        (_DOUBLE, _CHARACTER),
        (r"\{-", r"-\}"),
        nests=True,
    ),
    "julia": Language(
        _HASH, (_TRIPLE[0], _escaped('"'), _CHARACTER), ("#=", "=#"), nests=True, docstring='"""'
    ),
    "groovy": Language(_SLASHES, (*_TRIPLE, _DOUBLE, _SINGLE), _STARS),
    "zig": Language(_SLASHES, (r"\\\\[^\n]*+", _DOUBLE, _CHARACTER)),
    "protobuf": Language(_SLASHES, (_DOUBLE, _SINGLE), _STARS),
    "perl": Language(
        _SPACED_HASH,
        (
            r"\$[\"']",
            _escaped('"'),
            _escaped("'"),
            _pattern_after("=(,~!&|"),
            rf"q(?<![\w$@%&>{{]q)[qwr]? ?{_BRACKETED}",
            _raw(r"=(?<![^\n]=)[a-z]", r"\n=cut"),
            _DATA,
        ),
        heredoc=_HEREDOC,
    ),
    "elixir": Language(
        _HASH,
        (*_TRIPLE, r"\?(?<!\w\?)[\"'#]", _SINGLE),
        template='"',
        others=((_ELIXIR_DOC + '"""', '"""'), (_ELIXIR_DOC + '"', _CLOSING_QUOTE)),
    ),
    "erlang": Language("%+", (r"\$\\?.", _escaped('"'), _SINGLE)),
    "lisp": Language(
        ";+",
        (r"\\.", _escaped('"')),
        (r"#\|", r"\|#"),
        nests=True,
        others=((_LISP_DOC, _CLOSING_QUOTE),),
    ),
    "ocaml": Language("(?!)", (_escaped('"'), _CHARACTER), (r"\(\*", r"\*\)"), nests=True),
    "pascal": Language(
        _SLASHES, (r"'[^'\n]*+'?",), (r"\{(?!\$)", r"\}"), others=((r"\(\*(?!\$)", r"\*\)"),)
    ),
    # Objective-C has the same extension.
    "matlab": Language(
        r"%(?<![^\s;]%)%*|//+",
        (r'"[^"\n]*+"?', r"'(?<![\w)\]}.']')[^'\n]*+'?"),
        (r"%\{|/\*", r"%\}|\*/"),
    ),
    "batch": Language(r"(?<!\S)(?:::|@?(?i:rem)\b)", (r'"[^"\n]*+"?', r"(?i:echo)\b[^\n&]*+")),
    "terraform": Language(
        r"#+|//+", (r"\\.",), _STARS, template='"', heredoc=r"<<-?(?P<tag>[A-Za-z_]\w*)"
    ),
    "build": Language(
        _SPACED_HASH,
        (
            _DOUBLE,
            _SINGLE,
            # CMake's long strings, and the variables of Make that have several lines.
            _raw(r"\[(?P<fence>={0,9})\[", r"\](?P=fence)\]"),
            _raw(r"define (?<![^\n]define )", r"\nendef"),
        ),
        heredoc=r"<<-?['\"]?(?P<tag>[A-Z_]+)\b",
    ),
    "ini": Language(r"[#;](?<!\S[#;])[#;]*", (_DOUBLE,)),
    "css": Language("(?!)", _STYLES, _STARS),
    "scss": Language(_SLASHES, _STYLES, _STARS),
    "toml": Language(_HASH, (_TRIPLE[0], _raw("'''", "'''"), _DOUBLE, r"'[^'\n]*+'?")),
}

"""Which format a file is in, and the syntax that reads it."""

import re
from functools import cache
from importlib import import_module
from typing import cast

from corls.text.locales import locale_of, locale_of_path
from corls.text.prose import Format, Syntax

# Each format's file extensions, then the ids that editors give it.
_DOCUMENTS = {
    "text": ("txt text", "plaintext text txt mail"),
    "markdown": (
        "md markdown mdown mkd mkdn qmd rmd",
        "markdown quarto rmd rmarkdown pandoc markdown.pandoc",
    ),
    "mdx": ("mdx", "mdx markdown.mdx"),
    "latex": ("tex ltx latex", "latex tex plaintex"),
    "html": ("html htm xhtml", "html xhtml htmldjango django-html"),
    "rst": ("rst rest", "rst restructuredtext"),
    "typst": ("typ", "typst"),
    "gitcommit": ("", "gitcommit git-commit scminput"),
}
_OTHERS = {
    "asciidoc": ("adoc asciidoc", "asciidoc asciidoctor"),
    "org": ("org", "org"),
    "subtitles": ("srt vtt", "srt vtt webvtt subtitles"),
    "notebook": ("ipynb", "ipynb"),
    "word": ("docx docm dotx odt ott", ""),
}
_TRANSLATIONS = {
    "po": ("po pot", "po gettext"),
    "json": ("json jsonc arb", "json jsonc arb"),
    "resx": ("resx resw", "resx xml"),
    "xliff": ("xlf xliff", "xliff"),
    "properties": ("properties", "properties jproperties java-properties"),
    "yaml": ("yaml yml", "yaml"),
    "fluent": ("ftl", "fluent"),
}
_CODE = {
    "python": ("py pyi pyw", "python"),
    "javascript": ("js mjs cjs jsx vue svelte", "javascript javascriptreact vue svelte"),
    "typescript": ("ts mts cts tsx", "typescript typescriptreact"),
    "csharp": ("cs csx", "csharp cs c#"),
    "java": ("java", "java"),
    "c": ("c h", "c objective-c objc"),
    "cpp": ("cpp cc cxx hpp hh hxx ino mm", "cpp arduino"),
    "go": ("go", "go"),
    "rust": ("rs", "rust"),
    "php": ("php", "php"),
    "r": ("r", "r"),
    "lua": ("lua", "lua"),
    "sql": ("sql", "sql mysql plsql"),
    "shell": ("sh bash zsh", "shellscript sh bash zsh"),
    "powershell": ("ps1 psm1", "powershell ps1"),
    "ruby": ("rb rake", "ruby"),
    "kotlin": ("kt kts", "kotlin"),
    "scala": ("scala", "scala"),
    "swift": ("swift", "swift"),
    "dart": ("dart", "dart"),
    "fsharp": ("fs fsi fsx", "fsharp f#"),
    "vb": ("vb vbs bas", "vb"),
    "haskell": ("hs", "haskell"),
    "julia": ("jl", "julia"),
    "groovy": ("groovy gradle", "groovy"),
    "zig": ("zig", "zig"),
    "protobuf": ("proto", "proto"),
    "perl": ("pl pm", "perl"),
    "elixir": ("ex exs", "elixir"),
    "erlang": ("erl hrl", "erlang"),
    "lisp": ("lisp el scm rkt clj cljs", "lisp scheme racket clojure"),
    "ocaml": ("ml mli", "ocaml"),
    "pascal": ("pas dpr", "pascal"),
    "matlab": ("m", "matlab"),
    "batch": ("bat cmd", "bat dosbatch"),
    "terraform": ("tf hcl", "terraform hcl"),
    "build": ("mk cmake dockerfile", "make makefile cmake dockerfile"),
    "ini": ("ini", "ini dosini"),
    "css": ("css", "css"),
    "scss": ("scss less", "scss less"),
    "toml": ("toml", "toml"),
}
_NAMES = _DOCUMENTS | _OTHERS | _TRANSLATIONS | _CODE
FORMATS = tuple(_NAMES)

_BY_EXTENSION = {name: format for format, names in _NAMES.items() for name in names[0].split()}
_BY_LANGUAGE = {name: format for format, names in _NAMES.items() for name in names[1].split()}
_FILES = {
    "gitcommit": "COMMIT_EDITMSG MERGE_MSG SQUASH_MSG TAG_EDITMSG NOTES_EDITMSG",
    "build": "Makefile makefile GNUmakefile Dockerfile Containerfile",
    "ruby": "Gemfile Rakefile",
    "groovy": "Jenkinsfile",
}
_BY_FILE = {name: format for format, names in _FILES.items() for name in names.split()}
# Files that programs read, though their names end in `.txt`.
_FOR_PROGRAMS = re.compile(
    r"(?i)(?:^|/)(?:(?:[^/]*[-_.])?(?:requirements|constraints)(?:[-_./][^/]*)?"
    r"|CMakeLists|CMakeCache|conanfile|robots|runtime|apt|ads)\.txt$"
)
_PLAIN_FILES = re.compile(r"(?i)(?:^|[/\\])(?:README|LÆSMIG|NEWS|CHANGELOG|[^/\\]*\.eml|)$")
# What an editor calls these may be a format that it does not know, but the file's name tells.
_BROAD = {"text": FORMATS, "markdown": ("mdx",), "json": ("notebook",), "resx": ("xliff",)}
_PROGRAMS = {"node": "javascript", "Rscript": "r", "pwsh": "powershell", "dash": "shell"}
_SHARED_MODULES = {"mdx": "markdown", "resx": "resources", "xliff": "resources"}


def is_packed(name: str) -> bool:
    """Whether a file is a word processor's archive, whose text is not the file's own characters."""
    return format_of(name) == "word"


def is_searched(name: str) -> bool:
    """Whether the search of a folder takes a file without being told to."""
    return format_of(name) in _DOCUMENTS


def is_translation(format: Format) -> bool:
    return format.partition(":")[0] in _TRANSLATIONS


def may_have_links(name: str) -> bool:
    format = (format_of(name) or "").partition(":")[0]
    return format in (*_DOCUMENTS, "asciidoc", "org", "notebook", "yaml", "toml")


def is_known(name: str, language_id: str | None = None) -> bool:
    """Whether a file has its format, and is not just read as plain text for want of a better.

    An editor calls a file plain text when it does not know it either. The name may be empty.
    """
    format = format_of(name, language_id)
    if format not in (None, "text") or language_id == "mail" or format_of(name):
        return True
    return bool(_PLAIN_FILES.search(name) and (format or not language_id))


def format_of(name: str, language_id: str | None = None) -> Format | None:
    """The format of a path or URI, or None if it is not one that corls reads.

    The editor's id wins, unless the name says more. A translation whose path names its language
    has that after a colon: `json:da`.
    """
    *folders, file = re.split(r"[/\\]", name)
    stem, dot, extension = file.rpartition(".")
    named = _BY_FILE.get(file) or _BY_EXTENSION.get(extension.lower() * len(dot))
    if named == "text" and _FOR_PROGRAMS.search("/".join((*folders[-1:], file))):
        named = "build"
    format = _BY_LANGUAGE.get((language_id or "").lower())
    if format is None or named in _BROAD.get(format, ()):
        format = named
    if format in _TRANSLATIONS and (locale := locale_of_path(folders, stem)):
        return f"{format}:{locale}"
    return format


def format_of_script(first_line: str) -> Format | None:
    """By the program that a line such as `#!/usr/bin/env python3` names."""
    found = re.match(r"#! ?\S*/(?:env +(?:-\S+ +)*)?([A-Za-z]+)", first_line)
    format = found and (_PROGRAMS.get(found[1]) or _BY_LANGUAGE.get(found[1]))
    return format if format in _CODE else None


@cache
def syntax_of(format: Format) -> Syntax:
    """A module has one `SYNTAX`, or a function `syntax` of the format's name or locale."""
    name, _, locale = format.partition(":")
    module = "code" if name in _CODE else _SHARED_MODULES.get(name, name)
    found = import_module(f"corls.text.markup.{module}")
    if hasattr(found, "SYNTAX"):
        return cast(Syntax, found.SYNTAX)
    return cast(Syntax, found.syntax(locale_of(locale) if name in _TRANSLATIONS else name))

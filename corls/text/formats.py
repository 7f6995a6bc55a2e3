"""Which format a file is in."""

from corls.text.prose import Format

_NAMES: dict[Format, tuple[str, str]] = {
    # Each format's file extensions, then the ids that editors give it.
    "text": ("txt text", "plaintext text txt mail"),
    "markdown": (
        "md markdown mdown mkd mkdn mdx qmd rmd",
        "markdown mdx markdown.mdx quarto rmd rmarkdown pandoc markdown.pandoc",
    ),
    "latex": ("tex ltx latex", "latex tex plaintex"),
    "html": ("html htm xhtml", "html xhtml htmldjango django-html"),
    "rst": ("rst rest", "rst restructuredtext"),
    "typst": ("typ", "typst"),
    "gitcommit": ("", "gitcommit git-commit scminput"),
}
_BY_EXTENSION = {name: format for format, names in _NAMES.items() for name in names[0].split()}
_BY_LANGUAGE = {name: format for format, names in _NAMES.items() for name in names[1].split()}
_GIT_FILES = {"COMMIT_EDITMSG", "MERGE_MSG", "SQUASH_MSG", "TAG_EDITMSG", "NOTES_EDITMSG"}
_PACKED = (".docx", ".docm", ".dotx", ".odt", ".ott")


def is_packed(name: str) -> bool:
    """Whether a file is a word processor's archive, whose text is not the file's own characters."""
    return name.lower().endswith(_PACKED)


def is_searched(name: str) -> bool:
    """Whether the search of a folder takes a file without being told to."""
    return format_of(name) is not None


def format_of(name: str, language_id: str | None = None) -> Format | None:
    """The format of a path or URI, or None if it is not one that corls reads.

    The editor's id wins, except that editors call every file they do not know plain text.
    """
    declared = _BY_LANGUAGE.get((language_id or "").lower())
    if declared and declared != "text":
        return declared
    name = name.replace("\\", "/").rpartition("/")[2]
    if name in _GIT_FILES:
        return "gitcommit"
    _, dot, extension = name.rpartition(".")
    return _BY_EXTENSION.get(extension.lower(), declared) if dot else declared

"""The settings, and what they decide."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from corls.common.messages import Language
from corls.settings.ignoring import Patterns, is_ignored

StartComma = Literal["auto", "always", "never"]
Depth = Literal["thorough", "quick"]
Severity = Literal["warning", "information", "hint"]
HouseTerms = tuple[tuple[str, str], ...]
"""Each unwanted word or phrase with the wanted one."""


@dataclass(frozen=True, slots=True)
class Settings:
    language: Literal["auto", "da", "en"] = "auto"
    checks: tuple[tuple[str, bool | Severity], ...] = ()
    """A code or a prefix with its override. Later ones win."""
    ignore: tuple[Patterns, ...] = ()
    include: tuple[Patterns, ...] = ()
    """More files for the search of a folder."""
    word_lists: tuple[Path, ...] = ()
    start_comma: StartComma = "auto"
    depth: Depth = "thorough"
    text_language: Literal["auto", "da"] = "auto"
    inlay_hints: bool = False
    completion: bool = False
    terms: HouseTerms = ()
    term_reasons: tuple[tuple[str, str], ...] = ()
    """An unwanted term, and why it is unwanted."""
    root: Path | None = None

    def severity(self, code: str, default: Severity, enabled: bool = True) -> Severity | None:
        """The severity of a check that has these defaults, or None if it is switched off."""
        for prefix, override in self.checks:
            if covers(prefix, code):
                enabled = override is not False
                if isinstance(override, str):
                    default = override
        return default if enabled else None

    def message_language(self, locale: str | None) -> Language:
        """The language of messages, given the locale of the editor or the terminal."""
        if self.language != "auto":
            return self.language
        return "da" if (locale or "").lower().startswith("da") else "en"

    def ignores(self, path: Path, is_folder: bool = False) -> bool:
        return is_ignored(self.ignore, path, is_folder)

    def includes(self, path: Path) -> bool:
        return is_ignored(self.include, path)


def covers(prefix: str, code: str) -> bool:
    return f"{code}-".startswith(f"{prefix}-")

"""What a writer reads, in Danish and English. The wording is data in `grammar/messages/`."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from corls.common.data import data_table

Language = Literal["da", "en"]


class Message(NamedTuple):
    """One piece of plain text in both languages."""

    da: str
    en: str

    def text(self, language: Language) -> str:
        return self.da if language == "da" else self.en


def message(key: str, /, **values: str | int | Message) -> Message:
    """Fill in `file.entry`: the table `[entry]` of `grammar/messages/file.toml`."""
    name, _, entry = key.partition(".")
    return filled(data_table(f"grammar/messages/{name}.toml")[entry], values)


def filled(templates: Mapping[str, str], values: Mapping[str, str | int | Message]) -> Message:
    """Fill in a template for each language."""

    def fill(language: Language) -> str:
        return templates[language].format_map(
            {k: v.text(language) if isinstance(v, Message) else v for k, v in values.items()}
        )

    return Message(fill("da"), fill("en"))

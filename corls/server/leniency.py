"""Reading messages as the protocol asks: a value that an enumeration lacks is passed over."""

from collections.abc import Sequence
from contextlib import suppress
from enum import Enum
from functools import cache
from typing import Any, get_args, get_origin

from cattrs import Converter
from pygls.protocol import default_converter


@cache
def lenient_converter() -> Converter:
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    converter.register_structure_hook_func(_is_list_of_values, _known_values)
    converter.register_structure_hook_func(_is_optional_value, _known_value)
    return converter


def _is_enumeration(kind: object) -> bool:
    return isinstance(kind, type) and issubclass(kind, Enum)


def _is_list_of_values(kind: Any) -> bool:
    return get_origin(kind) is Sequence and _is_enumeration(get_args(kind)[0])


def _is_optional_value(kind: Any) -> bool:
    return get_args(kind)[1:] == (type(None),) and _is_enumeration(get_args(kind)[0])


def _known_values(values: Sequence[object], kind: Any) -> list[Enum]:
    return [known for value in values if (known := _known_value(value, kind)) is not None]


def _known_value(value: object, kind: Any) -> Enum | None:
    enumeration: type[Enum] = get_args(kind)[0]
    with suppress(ValueError):
        return enumeration(value)
    return None

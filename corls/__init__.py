"""A language server, checker and COR linker for written Danish."""

from typing import TYPE_CHECKING

__all__ = ["Analyzer"]
__version__ = "0.1.0"

if TYPE_CHECKING:
    from corls.api.analyzer import Analyzer
else:

    def __getattr__(name: str) -> object:
        # Every command imports this package, and most need only a part of what `Analyzer` does.
        if name == "Analyzer":
            from corls.api.analyzer import Analyzer

            return Analyzer
        raise AttributeError(f"module 'corls' has no attribute {name!r}")

"""A language server, checker and COR linker for written Danish."""

__version__ = "0.1.0"

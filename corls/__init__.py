"""A language server, checker and COR linker for written Danish."""

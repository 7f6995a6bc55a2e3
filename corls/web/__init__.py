"""A server on this machine: LanguageTool's protocol, and a page to write in."""

"""How much the caches of words hold."""

CACHED_WORDS = 9_000
"""Fewer than the word types of a long document, so that memory stays level while it is edited.

Every half-typed word is a new type. The cache still holds most of the words in running text.
"""

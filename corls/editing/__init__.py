"""Changing a sentence: edits, trials of them, and re-inflection."""

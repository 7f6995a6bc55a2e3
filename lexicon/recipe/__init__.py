"""Builds the embedded lexicon (docs/internals/training.md)."""

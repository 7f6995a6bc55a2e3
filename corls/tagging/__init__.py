"""Choosing one reading for each word: Constraint Grammar, statistics, lemma choice."""

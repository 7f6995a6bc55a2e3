"""Spelling and grammar checks."""

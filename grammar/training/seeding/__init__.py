"""Putting errors into right text."""

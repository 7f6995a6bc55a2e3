"""Whole documents: cached sentences, the second pass, and findings in source offsets."""

"""The word level: which words are misspelt, and what was meant."""

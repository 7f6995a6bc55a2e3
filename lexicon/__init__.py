"""The lexicon's tables, and the recipe that builds it."""

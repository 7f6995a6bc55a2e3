"""A proofread copy of a Word file, with comments and tracked changes."""

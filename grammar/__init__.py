"""Data that a linguist edits, the generated models, and the package that makes those."""

"""Changing a user's files without loss, and naming those that corls keeps about a document."""

"""Telling Danish from other languages, by how frequent its words are in each."""

"""A workspace on the disk: where it begins, and which documents it has."""

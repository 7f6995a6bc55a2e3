"""Makes the files in grammar/models. `__main__` is the way in."""

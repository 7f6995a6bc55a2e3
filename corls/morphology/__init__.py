"""The readings of a word: looked up, compounded or guessed; and generating a form."""

"""Grammar rules, one to a file, and what they share."""

"""Clauses and their fields; phrases; functions; attachment."""

"""The handlers, a module for each feature."""

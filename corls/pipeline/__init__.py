"""The layers of analysis put together, for one sentence and for one workspace."""

"""The model of context, and the confidence that an edit mends an error."""

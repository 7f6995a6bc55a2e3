"""Training the tagger and the model of trees, and fitting the field schema."""

"""The neural networks that read a sentence and predict what is wrong with it."""

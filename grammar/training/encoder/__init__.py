"""Fine-tuning and exporting the encoder."""

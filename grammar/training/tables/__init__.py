"""Generated files that need no training."""

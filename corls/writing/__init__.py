"""What the editor features compute, as plain data that knows nothing of LSP."""

"""What every layer uses: shipped data, folders, messages, the error and the size of caches."""

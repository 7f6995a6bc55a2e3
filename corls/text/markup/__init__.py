"""One module to a format, named after it and imported on first use. Each defines `SYNTAX`."""

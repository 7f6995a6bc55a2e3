"""The library, and the plain results that it shares with the command line."""

"""Dependency trees in the manner of UD Danish-DDT, from a learned model."""

"""A Constraint Grammar engine for the subset of VISL CG-3 in docs/internals/tagging.md."""

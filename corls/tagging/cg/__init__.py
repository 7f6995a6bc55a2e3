"""A Constraint Grammar engine for a subset of VISL CG-3; docs/tagging.md defines the subset."""

"""COR ids and tags; the SQLite index; importers; the writer's own words."""

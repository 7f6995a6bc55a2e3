- id: corls
  name: corls
  description: Check Danish spelling and grammar
  # It takes every file, since only corls knows which ones the setting `include` names.
  entry: python -P -m corls.cli.hook
  language: python
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  # One process builds the index once, and shares its caches between the files.
  require_serial: true
  minimum_pre_commit_version: "3.2.0"

- id: corls-commit-message
  name: corls (commit message)
  description: Check the Danish in a commit message
  entry: corls check
  language: python
  stages: [commit-msg]
  minimum_pre_commit_version: "3.2.0"

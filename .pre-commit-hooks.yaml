- id: corls
  name: corls
  description: Check Danish spelling and grammar
  entry: corls check
  language: python
  files: (?i)\.(txt|text|md|markdown|mdown|mkdn?|mdx|qmd|rmd|tex|ltx|latex|x?html|htm|re?st|typ)$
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

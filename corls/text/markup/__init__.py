"""Finding the prose in each format. A format is a module that defines a `Syntax`.

Cutting a text into blocks is ours in every format, since no library's state can be stored and
resumed at a block. A library reads each block where one gives offsets in linear time: pyromark for
Markdown, `html.parser`, and PyYAML's scanner. The others have scanners of ours:

- pylatexenc takes longer for a word than all of corls may, and overflows the stack on deep braces.
- docutils gives no offsets within a line. tree-sitter-rst does not parse tables, and takes
  quadratic time on unclosed markup.
- The Python binding of typst-syntax names no licence.
- Pygments cannot resume, takes 180 ms for 5,000 lines, and takes quadratic time on an unclosed
  comment. The tests compare it with our scanner of code.
- In translations and notebooks, a fix needs the offset of each character in an escaped string,
  also in a half-typed file.
"""

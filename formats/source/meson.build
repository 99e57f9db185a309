formats_sources += files(
  # From text to tokens and definitions.
  'bulk.c', 'declarator.c', 'directives.c', 'language.c', 'lexer.c', 'literal.c', 'outline-c.c',
  'outline-python.c', 'outline-rust.c', 'source.c', 'token.c',
  # From those to values.
  'builtins.c', 'constant.c', 'evaluate.c', 'expand.c', 'expression.c', 'list.c', 'scope.c', 'shape.c',
  # From those to tables, and what the file says about them.
  'arrays.c', 'calls.c', 'chips.c', 'devicetree.c', 'finder.c', 'judge.c', 'reader.c', 'relations.c',
  'sift.c', 'statements.c', 'stream.c', 'stream-facts.c', 'stream-rows.c', 'uses.c',
)

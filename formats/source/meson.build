formats_sources += files(
  'source.c',
  'syntax/build.c', 'syntax/bulk.c', 'syntax/c-declaration.c', 'syntax/declaration.c', 'syntax/expression.c',
  'syntax/files.c', 'syntax/language.c', 'syntax/layout.c', 'syntax/lexer.c', 'syntax/literal.c', 'syntax/macro.c',
  'syntax/primary.c', 'syntax/statement.c', 'syntax/token.c', 'syntax/type.c',
  'values/arithmetic.c', 'values/builtin.c', 'values/call.c', 'values/element.c', 'values/evaluate.c',
  'values/flow.c', 'values/list.c', 'values/loop.c', 'values/machine.c', 'values/shape.c', 'values/value.c',
  'values/variable.c',
  'trace/arrays.c', 'trace/clues.c', 'trace/commands.c', 'trace/devicetree.c', 'trace/piece.c',
  'trace/registers.c', 'trace/roles.c', 'trace/score.c', 'trace/stream.c', 'trace/weigh.c',
)

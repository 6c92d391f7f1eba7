"""The command line: one module a command, each with `configure(parser)` and `execute(arguments)`."""

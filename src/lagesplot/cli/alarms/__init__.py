"""The subcommands of `alarm`."""

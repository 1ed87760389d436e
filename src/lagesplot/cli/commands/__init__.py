"""One module for each command, named as the command, with the click command in `command`."""

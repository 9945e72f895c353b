"""From a command's files and options to the data it works on."""

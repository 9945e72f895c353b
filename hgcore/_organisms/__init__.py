"""Names, sequences, GO terms and known interactions for a whole organism."""

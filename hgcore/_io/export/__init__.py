"""The writers of tables and graphs."""

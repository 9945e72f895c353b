"""What a table is: its delimiter, header and layout, and the role of each column."""

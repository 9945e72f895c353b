"""What the pages are made of: state, widgets and sections."""

"""The format of saved analyses and stored workspaces."""

"""Interactive drawings of networks."""

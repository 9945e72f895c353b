"""What can be run on a network, with which method, and at what cost."""

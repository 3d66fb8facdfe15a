"""What the families of methods share. Nothing here registers a method."""

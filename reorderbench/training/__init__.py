"""Training the two networks. This is all that needs PyTorch."""

"""The two networks, run with NumPy. Training them is the job of `reorderbench.training`."""

"""Pictures of matrices, orders and results. Each function returns matplotlib axes."""

import lazy_loader

# Figures of results need the harness, which a picture of one matrix should not wait for.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

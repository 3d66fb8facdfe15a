"""The processes that make the calls. docs/architecture.md has a diagram of them."""

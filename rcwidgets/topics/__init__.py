"""One module or package per workbook. The catalogue finds them; nothing lists them by hand."""

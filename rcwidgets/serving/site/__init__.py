"""The workbooks as a static site or as one file, with the package run by Pyodide in the reader's browser."""

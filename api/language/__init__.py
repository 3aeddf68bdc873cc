"""The two languages of the pages, the terminal and the workbooks: sentences, names, numbers and dates."""

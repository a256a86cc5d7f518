Not XML, so that every test here fails if JBeret reads this file.

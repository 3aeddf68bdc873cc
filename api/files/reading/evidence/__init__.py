"""What a file says outside the columns that we know: in its other columns, its titles and its formats.

Whatever could change whether a row counts, or its sign, currency, scale, month or identity, becomes the keys
of a layout. Where the evidence is clear they are applied, with a notice. Where it is doubtful they are
offered, with a refusal. The rest is passed over.
"""

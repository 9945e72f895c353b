"""From bytes to rows of text: unpacking, decoding and workbooks."""

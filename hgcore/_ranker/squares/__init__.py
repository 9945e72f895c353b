"""The kernels behind `Neighbourhoods`, which defines twins and names the columns filled here."""

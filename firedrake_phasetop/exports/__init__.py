"""Writers of the analysed part. They compute nothing about it."""

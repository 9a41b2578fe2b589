"""Tables as rows of values for a routine."""

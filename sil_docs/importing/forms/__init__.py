"""LOPA forms, which hold one scenario with its items down the side, as the rows of an ordinary worksheet."""

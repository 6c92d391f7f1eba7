"""The dialog that invents a day."""

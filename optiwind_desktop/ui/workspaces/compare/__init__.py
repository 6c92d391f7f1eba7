"""The Compare workspace, and the dialog that invents a day."""

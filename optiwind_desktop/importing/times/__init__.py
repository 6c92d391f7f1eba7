"""Reading the time of each row: dates, clock times and zones."""

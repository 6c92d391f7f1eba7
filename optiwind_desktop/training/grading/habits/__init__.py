"""The five habits that instructors mark, found in a graded run."""

"""The painters of a proof's step: its words, its diagram, its charts and its case tree."""

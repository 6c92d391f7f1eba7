"""What every proof is made from: steps, checks, figures and notation."""

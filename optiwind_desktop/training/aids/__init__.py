"""What a trainee is told and shown while playing, none of which rests on the future."""

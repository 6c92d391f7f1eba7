"""Many runs looked at together."""

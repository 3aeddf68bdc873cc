"""The pages' two languages: sentences, names, numbers and dates."""

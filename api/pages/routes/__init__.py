"""Each route asks the service one question, and names the template that shows the answer."""

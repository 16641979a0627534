"""The known mistakes that several labs share."""

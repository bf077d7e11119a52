"""The ReqLoom window."""

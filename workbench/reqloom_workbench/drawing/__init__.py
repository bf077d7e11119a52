"""A sentence's tree as a picture: first its layout, then its paint."""

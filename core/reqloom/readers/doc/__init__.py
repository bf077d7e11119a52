"""Word's binary format. Names of structures are those of the specification, [MS-DOC]."""

version: v2
modules:
  - path: .
    includes: [almanac]
  # The google.* imports, which the Maven build unpacks.
  - path: target/imports
    lint:
      ignore: [target/imports]
    breaking:
      ignore: [target/imports]
lint:
  use: [STANDARD, COMMENT_SERVICE, COMMENT_RPC, COMMENT_MESSAGE, COMMENT_FIELD, COMMENT_ENUM, COMMENT_ENUM_VALUE]

version: v2
modules:
  - path: .
    includes: [almanac, google]
lint:
  use: [STANDARD, COMMENT_SERVICE, COMMENT_RPC, COMMENT_MESSAGE, COMMENT_FIELD, COMMENT_ENUM, COMMENT_ENUM_VALUE]
  ignore: [google]
breaking:
  use: [FILE]
  ignore: [google]
  except:
    # Marking a read as free of side effects only lets a client ask it with GET too.
    - RPC_SAME_IDEMPOTENCY_LEVEL
    # Release 1.0.0 set none of these. The last three now state the names that they had by default.
    - FILE_SAME_GO_PACKAGE
    - FILE_SAME_CSHARP_NAMESPACE
    - FILE_SAME_PHP_NAMESPACE
    - FILE_SAME_RUBY_PACKAGE

package dev.almanac.answer;

/**
 * Something to know before relying on an answer.
 *
 * @param code the name of a {@link NoticeCode}, or a product file's own
 */
public record Notice(String code, String message) {
  public boolean is(NoticeCode other) {
    return code.equals(other.name());
  }

  /** Whether the answer rests on a term with no primary source in hand. */
  public boolean isUnconfirmed() {
    return is(NoticeCode.UNCONFIRMED);
  }
}

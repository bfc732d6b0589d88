package dev.almanac.answer;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.Locale;

/** Every notice that Almanac itself gives. docs/notices.md says what each means. */
public enum NoticeCode {
  // What an answer rests on
  UNCONFIRMED,
  READINGS_DIFFER,
  CHAPTER_NOT_IN_HAND,
  CONTINUOUS_SYMBOL,
  NOT_YET_LISTED,
  DELISTED,
  CUT_SHORT,
  SERIES_LEFT_OUT,
  STRIKE_UNKNOWN,
  STRIKES_UNKNOWN,
  LISTINGS_STALE,
  SETTLEMENT_AS_REFERENCE,
  SETTLEMENT_AS_FINAL,
  LIMITS_UNKNOWN,
  MARK_UNKNOWN,
  LIMIT_NOT_IN_HAND,
  DELTA_UNKNOWN,
  NO_PRICES,
  EXPIRY_DEFERRED,
  INDICATIVE,
  STALE_QUOTE,
  PUBLISHED_PRICE_USED,
  LIMITS_ESTIMATED,
  FRONT_MONTH_USED,
  FEED_CONTRADICTS_RULES,

  // Warnings on a write
  PRICE_JUMP,
  OUT_OF_SCALE,
  FAR_FROM_INDEX,
  LARGE_CORRECTION,
  BAND_CONTRADICTED,
  PRICE_REPEATED,
  PRICES_DISAGREE,
  CORRECTION_KEPT,
  FUTURE_DATE,
  CLOSED_DAY,
  EXPIRED_CONTRACT,
  PRELIMINARY,
  UNUSUAL_HALT,

  RETRACTION,
  CHANGED_SINCE,

  // What was made of a file
  SYMBOL_IGNORED,
  DATE_IGNORED,
  DATE_OVERRIDDEN,
  OLD_FILE,
  OTHER_SYMBOLS,
  ROWS_LEFT_OUT,
  UNREAD_SYMBOLS,
  BEFORE_2000,
  NOT_DAILY,
  NOT_A_BAND,
  NOT_RECORDED,
  TICKS_DIFFER,
  ID_REPEATED,
  STRIKE_DIFFERS,
  RECORD_UNUSED,
  STRIKES_DROPPED,
  SERIES_NOT_IN_FILE,
  PARTIAL_LIST,
  NO_INSTRUMENTS,
  RETRACT_BY_HAND,

  // The state of the server
  JOURNAL_STALE,
  JOURNAL_DIVERGED,
  SANDBOX,
  CLOCK_SKEW;

  @FormatMethod
  public Notice notice(@FormatString String format, Object... args) {
    return new Notice(name(), String.format(Locale.ROOT, format, args));
  }
}

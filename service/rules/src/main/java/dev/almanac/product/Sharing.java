package dev.almanac.product;

import java.util.stream.Stream;

/**
 * The codes of other products whose recorded facts stand in where this one has none of its own.
 *
 * @param settlements daily and final
 * @param events limit events, pauses, delayed openings and choices of lead month
 * @param opening delayed openings alone
 */
public record Sharing(
    Dated<String> settlements,
    Dated<String> references,
    Dated<String> events,
    Dated<String> opening) {
  public Stream<String> codes() {
    return Stream.of(settlements, references, events, opening).flatMap(Dated::values);
  }
}

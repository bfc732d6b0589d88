package dev.almanac.catalog;

import dev.almanac.product.Dated;
import java.util.Optional;
import java.util.function.Function;

/**
 * A part of a product file, over the same part of the product that the file is like.
 *
 * @param source the file's
 * @param amends whether the file is like its own product, so that its entries join the old ones
 * @param <S> what the part is read as
 */
record Section<S>(Yaml yaml, Optional<S> base, String source, boolean amends) {
  <T> Dated<T> optional(
      String key, String name, Function<Yaml, T> reader, Function<S, Dated<T>> inherited) {
    Optional<Dated<T>> old = base.map(inherited);
    if (amends && old.filter(term -> term.values().findAny().isPresent()).isPresent()) {
      yaml.find(key).ifPresent(Section::requireEntries);
    }
    return yaml.find(key)
        .map(term -> DatedReader.read(term, name, source, reader))
        .map(own -> amends && old.isPresent() ? old.get().amendedBy(own) : own)
        .or(() -> old)
        .orElseGet(() -> Dated.absent(name));
  }

  /** A term that must have a value on every day. */
  <T> Dated<T> required(
      String key, String name, Function<Yaml, T> reader, Function<S, Dated<T>> inherited) {
    Dated<T> term = optional(key, name, reader, inherited);
    if (base.isEmpty() || yaml.find(key).isPresent()) {
      DatedReader.requireEveryDay(term, yaml.get(key));
    }
    return term;
  }

  /** Something that is no term, and so has no dates. */
  <T> T fixed(String key, Function<Yaml, T> reader, Function<S, T> inherited) {
    return yaml.find(key).isEmpty() && base.isPresent()
        ? inherited.apply(base.get())
        : reader.apply(yaml.get(key));
  }

  /** A part within this one; absent if it is {@code none}, or neither given nor inherited. */
  <P> Optional<P> part(
      String key, Function<Section<P>, P> reader, Function<S, Optional<P>> inherited) {
    Optional<P> old = base.flatMap(inherited);
    Optional<Yaml> own = yaml.find(key);
    return own.isEmpty()
        ? old
        : own.filter(part -> !part.isNone())
            .map(part -> reader.apply(new Section<>(part, old, source, amends)));
  }

  private static void requireEntries(Yaml term) {
    if (!term.isListOfMappings()) {
      throw term.fault(
          "a plain "
              + term.key()
              + " would change the past too; write [{value: ..., from: DATE}], and leave from out"
              + " only to correct every day");
    }
  }
}

package dev.almanac.product;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The prices above zero at which a contract trades: bands of rising price, each with its tick. */
public record TickBands(List<TickBand> bands) {
  /** The tick from the band before up to a price, included. The last band has no end. */
  public record TickBand(Grid tick, Optional<BigDecimal> upTo) {
    private boolean reaches(BigDecimal price) {
      return upTo.isEmpty() || price.compareTo(upTo.get()) <= 0;
    }
  }

  public static TickBands uniform(Grid tick) {
    return new TickBands(List.of(new TickBand(tick, Optional.empty())));
  }

  /**
   * The lowest band's tick is also that of ClearPort, and of the legs of a spread within it
   * (359A01.C).
   */
  public TickBand lowest() {
    return bands.get(0);
  }

  public TickBand highest() {
    return bands.get(bands.size() - 1);
  }

  /** Whether the two allow the same prices, however many decimals each was written with. */
  public boolean isSameAs(TickBands other) {
    return plain().equals(other.plain());
  }

  public Grid at(BigDecimal price) {
    for (TickBand band : bands) {
      if (band.reaches(price)) {
        return band.tick();
      }
    }
    return highest().tick();
  }

  public Optional<BigDecimal> atOrBelow(BigDecimal price) {
    for (int i = bands.size() - 1; i >= 0; i--) {
      TickBand band = bands.get(i);
      BigDecimal below = band.tick().floor(band.upTo().map(price::min).orElse(price));
      if (below.compareTo(start(i)) > 0) {
        return Optional.of(below);
      }
    }
    return Optional.empty();
  }

  public BigDecimal atOrAbove(BigDecimal price) {
    for (int i = 0; ; i++) {
      Grid tick = bands.get(i).tick();
      BigDecimal above =
          price.compareTo(start(i)) > 0
              ? tick.ceiling(price)
              : tick.floor(start(i)).add(tick.increment());
      if (bands.get(i).reaches(above)) {
        return above;
      }
    }
  }

  /** As a clause: "0.05 up to 5.00, then 0.25". */
  @Override
  public String toString() {
    return bands.stream()
        .map(band -> band.tick().increment() + band.upTo().map(end -> " up to " + end).orElse(""))
        .collect(Collectors.joining(", then "));
  }

  private BigDecimal start(int band) {
    return band == 0 ? BigDecimal.ZERO : bands.get(band - 1).upTo().orElseThrow();
  }

  private List<BigDecimal> plain() {
    return bands.stream()
        .flatMap(band -> Stream.concat(Stream.of(band.tick().increment()), band.upTo().stream()))
        .map(BigDecimal::stripTrailingZeros)
        .toList();
  }
}

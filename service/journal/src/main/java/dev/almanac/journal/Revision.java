package dev.almanac.journal;

import com.google.common.hash.Hashing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;

/** One write. Numbers have no gaps, and times rise with them. */
public record Revision(long number, Instant recordedAt, Provenance provenance) {
  static final Revision EMPTY_JOURNAL =
      new Revision(0, Instant.EPOCH, new Provenance("", "", "", ""));

  /** Tells this write from another that took its number after the database had lost it. */
  public long fingerprint() {
    return Hashing.farmHashFingerprint64()
        .hashUnencodedChars(
            recordedAt + " " + provenance.requestId() + " " + provenance.requestDigest())
        .asLong();
  }

  void writeTo(DataOutput out) throws IOException {
    out.writeLong(number);
    out.writeLong(recordedAt.getEpochSecond());
    out.writeInt(recordedAt.getNano());
    Binary.writeTexts(
        out,
        provenance.author(),
        provenance.reason(),
        provenance.requestId(),
        provenance.requestDigest());
    out.writeLong(provenance.undoes());
    Binary.writeTexts(out, provenance.token());
  }

  static Revision readFrom(DataInput in) throws IOException {
    return new Revision(
        in.readLong(),
        Instant.ofEpochSecond(in.readLong(), in.readInt()),
        new Provenance(
            Binary.text(in).intern(),
            Binary.text(in).intern(),
            Binary.text(in),
            Binary.text(in),
            in.readLong(),
            Binary.text(in).intern()));
  }
}

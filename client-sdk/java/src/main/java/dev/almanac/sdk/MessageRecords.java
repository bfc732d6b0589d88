package dev.almanac.sdk;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import com.google.rpc.Status;
import com.google.type.Date;
import com.google.type.Decimal;
import com.google.type.TimeOfDay;
import dev.almanac.proto.Wire;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads a message into a record of Java's own types. Each component takes the field of the same
 * name, and is {@link Optional} where that may be absent.
 */
final class MessageRecords {
  /** Names the field of a component that is called otherwise. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.RECORD_COMPONENT)
  @interface Field {
    String value();
  }

  private record Part(String field, Type type) {}

  private record Shape(Constructor<?> constructor, List<Part> parts) {}

  private static final Map<Class<?>, Function<Object, Object>> CONVERSIONS =
      Map.of(
          LocalDate.class, value -> Wire.date((Date) value),
          Instant.class, value -> Wire.time((Timestamp) value),
          LocalTime.class, value -> Wire.timeOfDay((TimeOfDay) value),
          BigDecimal.class, value -> Wire.decimal((Decimal) value),
          AlmanacException.class, value -> AlmanacException.of((Status) value));

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          RecordComponent[] parts = type.getRecordComponents();
          return new Shape(
              Stream.of(type.getConstructors())
                  .filter(one -> one.getParameterCount() == parts.length)
                  .findAny()
                  .orElseThrow(),
              Stream.of(parts)
                  .map(part -> new Part(fieldOf(part), part.getGenericType()))
                  .toList());
        }
      };

  private MessageRecords() {}

  static <R> R read(Class<R> type, Message message) {
    Shape shape = SHAPES.get(type);
    try {
      return type.cast(
          shape
              .constructor()
              .newInstance(shape.parts().stream().map(part -> read(part, message)).toArray()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " cannot be made", e);
    }
  }

  static <R> List<R> readAll(Class<R> type, List<? extends Message> messages) {
    return messages.stream().map(message -> read(type, message)).toList();
  }

  private static Object read(Part part, Message message) {
    FieldDescriptor field = message.getDescriptorForType().findFieldByName(part.field());
    if (!(part.type() instanceof ParameterizedType container)) {
      return convert((Class<?>) part.type(), message.getField(field));
    }
    Class<?> item = (Class<?>) container.getActualTypeArguments()[0];
    return field.isRepeated()
        ? ((List<?>) message.getField(field)).stream().map(value -> convert(item, value)).toList()
        : Wire.optional(message.hasField(field), message.getField(field))
            .map(value -> convert(item, value));
  }

  private static Object convert(Class<?> type, Object value) {
    if (type.isRecord()) {
      return read(type, (Message) value);
    }
    if (value instanceof EnumValueDescriptor constant) {
      // A value that is newer than this client has no index, and the last constant is UNRECOGNIZED.
      Object[] constants = type.getEnumConstants();
      return constants[constant.getIndex() < 0 ? constants.length - 1 : constant.getIndex()];
    }
    return CONVERSIONS.getOrDefault(type, Function.identity()).apply(value);
  }

  private static String fieldOf(RecordComponent part) {
    Field named = part.getAnnotation(Field.class);
    return named != null
        ? named.value()
        : part.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
  }
}

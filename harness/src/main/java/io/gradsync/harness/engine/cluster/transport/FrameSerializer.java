package io.gradsync.harness.engine.cluster.transport;

import static java.util.Objects.requireNonNull;

import java.io.NotSerializableException;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** Pekko's serializer for a {@link Frame}. The manifest is the record's name. */
public final class FrameSerializer extends SerializerWithStringManifest {
  /** "grad" in ASCII. */
  private static final int IDENTIFIER = 0x67726164;

  private static final Map<String, Codec<?>> CODECS =
      Codec.casesOf(Frame.class).stream()
          .collect(Collectors.toMap(Class::getSimpleName, Codec::of));

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object frame) {
    return frame.getClass().getSimpleName();
  }

  @Override
  @SuppressWarnings("unchecked") // The frame's class has chosen the codec.
  public byte[] toBinary(Object frame) {
    return ((Codec<Object>) requireNonNull(CODECS.get(manifest(frame)))).encode(frame);
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    Codec<?> codec = CODECS.get(manifest);
    if (codec == null) {
      throw new NotSerializableException("there is no frame " + manifest);
    }
    return codec.decode(bytes);
  }
}

package io.gradsync.topology.input;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A user's file as text with {@code \n} line ends, however it was encoded or compressed. */
public final class TextFile {
  private final String name;
  private final String text;

  private TextFile(String name, String text) {
    this.name = name;
    this.text = text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Text that comes from elsewhere than a file, under the name that errors should give. */
  public static TextFile of(String name, String text) {
    return new TextFile(name, text);
  }

  public static TextFile read(Path path) {
    return read(path, Limits.FILE_BYTES);
  }

  /** Reads a file that may hold at most {@code mostBytes}, after decompression. */
  public static TextFile read(Path path, int mostBytes) {
    String name = path.toString();
    byte[] content = InputFiles.content(path, () -> fromDisk(path, mostBytes));
    if (content.length > mostBytes) {
      throw tooLarge(name, mostBytes);
    }
    return new TextFile(name, Encodings.decode(name, content));
  }

  private static byte[] fromDisk(Path path, int mostBytes) {
    String name = path.toString();
    if (Files.isDirectory(path)) {
      throw new InputException(name, 0, "this is a folder; name a file in it");
    }
    try {
      if (Files.size(path) > mostBytes) {
        throw tooLarge(name, mostBytes);
      }
      return content(path, mostBytes);
    } catch (NoSuchFileException e) {
      throw new InputException(name, 0, "no such file; check the path");
    } catch (AccessDeniedException e) {
      throw new InputException(name, 0, "no permission to read the file; check its access rights");
    } catch (ZipException | EOFException e) {
      throw new InputException(name, 0, "the gzip data is damaged or cut short; copy it again");
    } catch (IOException e) {
      throw new InputException(name, 0, "the file cannot be read: " + e.getMessage());
    }
  }

  private static byte[] content(Path path, int mostBytes) throws IOException {
    try (InputStream raw = Files.newInputStream(path);
        InputStream bytes = inflatedIfGzip(raw)) {
      byte[] content = bytes.readNBytes(mostBytes);
      if (bytes.read() >= 0) {
        throw tooLarge(path.toString(), mostBytes);
      }
      return content;
    }
  }

  private static InputStream inflatedIfGzip(InputStream raw) throws IOException {
    InputStream bytes = new BufferedInputStream(raw);
    bytes.mark(2);
    boolean gzip = bytes.read() == 0x1f && bytes.read() == 0x8b;
    bytes.reset();
    return gzip ? new GZIPInputStream(bytes, 1 << 16) : bytes;
  }

  private static InputException tooLarge(String name, int mostBytes) {
    String limit = Pretty.number(mostBytes / (double) (1 << 20)) + " MiB";
    return new InputException(
        name, 0, "the content is larger than the limit of " + limit + "; use a part of it");
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** An error at a line of this file, or in the whole file if {@code line} is 0. */
  public InputException error(int line, String problem) {
    return new InputException(name, line, problem);
  }
}
